package dev.breakline.job.internal.groups;

import static dev.breakline.job.internal.groups.Stocks.BARS;
import static dev.breakline.job.internal.groups.Stocks.minute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.Ticks;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Segment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--model=ar", "--market=ALL=*", "--group=pair=A,B", "--ratio=AB=A,B"})
    void afterADeclaredSplitEveryResultIsAsWithoutButInTheNewShares(String option) throws Exception {
        Pipeline whole = Pipeline.of(new Stocks(4).move("A", 260, 0.9).ticks(), option);
        try (var split = new Pipeline(option, splits("A," + minute(200) + ",4"))) {
            Stocks stocks = new Stocks(4).move("A", 260, 0.9).move("A", 200, 0.25);
            split.play(stocks.ticks(0, 230)).restart(option, splits("A," + minute(200) + ",4"));
            split.play(stocks.ticks(230, BARS)).end();

            assertThat(split.all(Bar.class, "A").get(200).getClose()).isEqualTo(stocks.close('A', 200));
            assertThat(split.all(Bar.class, "AB")).isEqualTo(whole.all(Bar.class, "AB"));
            assertThat(split.all(Break.class)).hasSameSizeAs(whole.all(Break.class));
            assertThat(split.all(Flash.class)).hasSameSizeAs(whole.all(Flash.class));
            assertThat(split.all(Move.class)).hasSameSizeAs(whole.all(Move.class));
            assertQuarter(split, whole, Move.class, Move::getBefore);
            assertQuarter(split, whole, Break.class, Break::getBefore);
            assertQuarter(split, whole, Flash.class, Flash::getBefore);
            assertQuarter(split, whole, Segment.class, Segment::getEndPrice);
            assertQuarter(
                    split,
                    whole,
                    Forecast.class,
                    made -> made.getForecast().get(0).getHigh());
        }
    }

    @Test
    void aSplitDeclaredAfterTheEventChangesNothingAndOneDeclaredJustBeforeCounts() throws Exception {
        Stocks stocks = new Stocks(2).move("A", 150, 0.5).move("B", 200, 10);
        try (var job = new Pipeline()) {
            job.play(stocks.ticks(0, 200)).restart(splits("A," + minute(150) + ",2\nB," + minute(200) + ",1:10"));
            assertThat(job.play(stocks.ticks(200, BARS)).end().all(Break.class))
                    .extracting(Break::getTime)
                    .containsExactly(minute(150));
        }
    }

    @Test
    void theMinimumSizeIsInPricesAsTraded() throws Exception {
        List<Tick> ticks = new Stocks(1).move("A", 200, 0.1).move("A", 260, 0.9).ticks();
        String splits = splits("A," + minute(200) + ",10");
        assertThat(Pipeline.of(ticks, splits, "--min-size=0.5").all(Break.class))
                .hasSize(1);
        assertThat(Pipeline.of(ticks, splits, "--min-size=2").all(Break.class)).isEmpty();
    }

    /** The split falls in the middle of a bar: that of its own day in the east, and of the day before in the west. */
    @ParameterizedTest
    @ValueSource(ints = {200, 201})
    void whereItsDateBeginsInsideABarThePriceDecides(int firstNewBar) throws Exception {
        Stocks stocks = new Stocks(1).move("A", firstNewBar, 0.5);
        List<Tick> rows = IntStream.range(0, BARS)
                .mapToObj(bar -> Ticks.at("A", 60 * bar, stocks.close('A', bar)))
                .toList();
        Pipeline job = Pipeline.of(rows, splits("A," + minute(200).plusSeconds(20) + ",2"));
        assertThat(job.all(Break.class)).isEmpty();
        assertThat(job.all(Flash.class)).isEmpty();
    }

    private static <T extends SpecificRecord> void assertQuarter(
            Pipeline split, Pipeline whole, Class<T> kind, ToDoubleFunction<T> price) {
        List<T> records = whole.all(kind, "A");
        int last = records.size() - 1;
        assertThat(split.all(kind, "A")).isNotEmpty().hasSameSizeAs(records);
        assertThat(price.applyAsDouble(split.all(kind, "A").get(last)))
                .isEqualTo(price.applyAsDouble(records.get(last)) / 4);
    }

    private String splits(String lines) throws IOException {
        return "--splits=" + Files.writeString(folder.resolve("splits.csv"), lines);
    }
}
