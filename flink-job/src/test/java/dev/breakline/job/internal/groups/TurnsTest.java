package dev.breakline.job.internal.groups;

import static dev.breakline.job.internal.groups.Stocks.BARS;
import static dev.breakline.job.internal.groups.Stocks.minute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnDirection;
import dev.breakline.schemas.TurnKind;
import dev.breakline.schemas.TurnMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TurnsTest {
    /** A rises by 0.2% a bar to a top at bar 199, and falls as fast. */
    private static Stocks peak() {
        var stocks = new Stocks(1);
        for (int bar = 1; bar < BARS; bar++) {
            stocks.move("A", bar, bar < 200 ? 1.002 : 0.998);
        }
        return stocks;
    }

    private static Tick tick(String symbol, int bar, double price, double size) {
        return Tick.trade(symbol, 60_000_000L * bar + 1, price, size, "ticks", 0, bar);
    }

    @ParameterizedTest
    @CsvSource({"auto, RATIO", "difference, DIFFERENCE"})
    void aTopIsToldWithItsCloseAndTheSlopesOnBothSides(String measure, TurnMeasure used) throws Exception {
        Stocks stocks = peak();

        assertThat(Pipeline.of(stocks.ticks(), "--measure=" + measure).all(Turn.class))
                .singleElement()
                .satisfies(turn -> {
                    int top = (int) (turn.getTime().getEpochSecond() / 60);
                    assertThat(top).isBetween(197, 201);
                    assertThat(turn.getKind()).isEqualTo(TurnKind.TREND);
                    assertThat(turn.getDirection()).isEqualTo(TurnDirection.DOWN);
                    assertThat(turn.getMeasure()).isEqualTo(used);
                    assertThat(turn.getDetectedAt()).isEqualTo(minute(top + turn.getBars()));
                    assertThat(turn.getTurnPrice()).isEqualTo(stocks.close('A', top));
                    assertThat(turn.getPrice()).isEqualTo(stocks.close('A', top + turn.getBars() - 1));
                    assertThat(turn.getBefore() / turn.getTurnPrice()).isCloseTo(0.002, within(0.0005));
                    assertThat(turn.getAfter() / turn.getTurnPrice()).isCloseTo(-0.002, within(0.001));
                });
    }

    @Test
    void aRestartLosesNoTurnAndHistoryGivesNone() throws Exception {
        Stocks stocks = peak();
        try (var job = new Pipeline()) {
            job.play(stocks.ticks(0, 203))
                    .restart()
                    .play(stocks.ticks(203, BARS))
                    .end();
            assertThat(job.all(Turn.class))
                    .hasSize(1)
                    .isEqualTo(Pipeline.of(stocks.ticks()).all(Turn.class));
        }
        assertThat(Pipeline.of(stocks.ticks(), "--alert-from=" + minute(260)).all(Turn.class))
                .isEmpty();
    }

    @Test
    void aBadPrintIsNoTurn() throws Exception {
        assertThat(Pipeline.of(peak().move("A", 150, 152, 0.7).ticks()).all(Turn.class))
                .extracting(Turn::getId)
                .containsExactly(
                        Pipeline.of(peak().ticks()).all(Turn.class).get(0).getId());
    }

    @Test
    void shorterSegmentsTurnMoreOften() throws Exception {
        List<Tick> ticks = new Stocks(3).ticks();

        assertThat(Pipeline.of(ticks, "--trend-bars=10").all(Turn.class))
                .hasSizeGreaterThan(2 * Pipeline.of(ticks).all(Turn.class).size());
        assertThatThrownBy(() -> JobOptions.parse("--trend-bars=9")).hasMessageContaining("from 10 to 1000");
    }

    @Test
    void aSpreadThatStopsRevertingIsSaidTo() throws Exception {
        var random = new Random(1);
        List<Tick> ticks = new ArrayList<>();
        double gap = 0;
        for (int bar = 0; bar < 900; bar++) {
            gap = (bar < 600 ? 0.5 : 1) * gap + 0.1 * random.nextGaussian();
            ticks.addAll(List.of(tick("A", bar, 52 + gap, 1), tick("B", bar, 50, 1)));
        }

        assertThat(Pipeline.of(ticks, "--spread=AB=A,B").all(Turn.class, "AB"))
                .filteredOn(turn -> turn.getKind() == TurnKind.REVERSION)
                .singleElement()
                .satisfies(turn -> {
                    assertThat(turn.getDirection()).isEqualTo(TurnDirection.DOWN);
                    assertThat(turn.getDetectedAt()).isAfter(minute(600));
                    assertThat(turn.getBefore()).isCloseTo(0.5, within(0.15));
                    assertThat(turn.getMean()).isCloseTo(2, within(0.1));
                });
    }

    @Test
    void aJumpBringsAForecastAtOnce() throws Exception {
        Stocks stocks = new Stocks(1).move("A", 203, 0.9);
        Pipeline job = Pipeline.of(stocks.ticks());

        assertThat(job.all(Forecast.class))
                .filteredOn(made ->
                        made.getMadeAt().equals(job.all(Break.class).get(0).getDetectedAt()))
                .singleElement()
                .satisfies(made -> assertThat(made.getForecast().get(0).getValue())
                        .isCloseTo(stocks.close('A', 205), within(0.3)));
    }

    @Test
    void aClosedMarketHasBarsAndNothingElse() throws Exception {
        var stocks = new Stocks(1);
        List<Tick> ticks = new ArrayList<>();
        for (int bar = 0; bar < BARS; bar++) {
            ticks.add(tick("A", bar, stocks.close('A', Math.min(bar, 200)), bar <= 200 ? 5 : 0));
        }
        Pipeline job = Pipeline.of(ticks);

        assertThat(job.all(Bar.class)).hasSize(BARS);
        assertThat(job.all(Break.class)).isEmpty();
        assertThat(job.all(Segment.class))
                .isNotEmpty()
                .allMatch(drawn -> drawn.getEnd().isBefore(minute(202)));
        assertThat(job.all(Forecast.class))
                .isNotEmpty()
                .allMatch(made -> made.getMadeAt().isBefore(minute(203)));
    }
}
