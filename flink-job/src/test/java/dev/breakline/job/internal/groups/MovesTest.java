package dev.breakline.job.internal.groups;

import static dev.breakline.job.internal.groups.Stocks.BARS;
import static dev.breakline.job.internal.groups.Stocks.minute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveCause;
import dev.breakline.schemas.MoveDirection;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.MoveSeverity;
import dev.breakline.schemas.Scale;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MovesTest {
    private static final String MARKET = "--market=ALL=*";

    @Test
    void aMoveThatGrowsKeepsItsIdAndQuotesClosesAsTraded() throws Exception {
        Stocks stocks = new Stocks(2).move("A", 200, 0.9).move("A", 220, 0.7);
        List<Move> moves = Pipeline.of(stocks.ticks()).all(Move.class);

        assertThat(moves)
                .extracting(Move::getId, Move::getUpdate, Move::getDirection, Move::getCause, Move::getMeasure)
                .containsExactly(
                        tuple(moves.get(0).getId(), 0, MoveDirection.DOWN, MoveCause.RARITY, MoveMeasure.RATIO),
                        tuple(moves.get(0).getId(), 1, MoveDirection.DOWN, MoveCause.RARITY, MoveMeasure.RATIO));
        assertThat(moves.get(1).getSeverity()).isEqualTo(MoveSeverity.CRITICAL);
        assertThat(moves).allSatisfy(move -> {
            int first = (int) (move.getTime().getEpochSecond() / 60);
            assertThat(move.getDetectedAt()).isEqualTo(minute(first + move.getBars()));
            assertThat(move.getBefore()).isEqualTo(stocks.close('A', first - 1));
            assertThat(move.getPrice()).isEqualTo(stocks.close('A', first + move.getBars() - 1));
        });
    }

    @Test
    void aSymbolsOwnPercentageGivesItsMovesAndItsScale(@TempDir Path folder) throws Exception {
        Path config = Files.writeString(folder.resolve("b.yaml"), "symbols:\n  B: {move-percent: 1, moves-every: 1w}");
        Pipeline job = Pipeline.of(new Stocks(2).move("AB", 200, 1.012).ticks(), "--config=" + config);

        assertThat(job.all(Move.class))
                .isNotEmpty()
                .allMatch(move -> move.getSymbol().equals("B") && move.getCause() == MoveCause.PERCENT);
        assertThat(job.all(Scale.class, "B"))
                .isNotEmpty()
                .allMatch(scale -> scale.getNotice() == Math.log1p(0.01) && scale.getEveryDays() == 7);
    }

    @Test
    void historyGivesNoMovesButAScaleThatIsSeldomWritten() throws Exception {
        Pipeline job = Pipeline.of(new Stocks(1).move("A", 200, 0.8).ticks(), "--alert-from=" + minute(250));

        assertThat(job.all(Move.class)).isEmpty();
        assertThat(job.all(Scale.class)).hasSizeBetween(1, 20).first().satisfies(scale -> {
            assertThat(scale.getDetectedAt()).isEqualTo(minute(100));
            assertThat(scale.getDay()).isBetween(0.03, 0.06);
        });
    }

    @Test
    void aSpreadMovesInItsOwnUnits() throws Exception {
        Pipeline job = Pipeline.of(new Stocks(2).move("A", 200, 0.9).ticks(), "--spread=AB=A,B");

        assertThat(job.all(Move.class, "AB")).singleElement().satisfies(move -> {
            assertThat(move.getMeasure()).isEqualTo(MoveMeasure.DIFFERENCE);
            assertThat(move.getPrice() - move.getBefore()).isCloseTo(-10, within(1.0));
            assertThat(move.getVolumeRatio()).isNull();
        });
    }

    @Test
    void eachMoveInAMarketSaysHowFarTheIndexWent() throws Exception {
        Pipeline job = Pipeline.of(
                new Stocks(4).move("ABCD", 200, 0.9).move("A", 210, 0.8).ticks(), MARKET);

        assertThat(job.all(Move.class)).extracting(Move::getSymbol).containsExactly("ALL", "A", "B", "C", "D", "A");
        for (Move move : job.all(Move.class)) {
            String id = move.getId() + (move.getUpdate() == 0 ? "" : ".1");
            assertThat(job.all(Attribution.class))
                    .filteredOn(part -> part.getBreakId().equals(id))
                    .singleElement()
                    .satisfies(part -> {
                        assertThat(part.getMarketChange()).isCloseTo(-0.1, within(0.01));
                        assertThat(part.getFell()).isEqualTo(4);
                        assertThat(part.getBeta() == null)
                                .isEqualTo(move.getSymbol().equals("ALL"));
                    });
        }
    }

    @Test
    void aRestartWhileAMoveWaitsForItsMarketChangesNothing() throws Exception {
        Stocks stocks = new Stocks(4).move("A", 200, 0.9);
        Pipeline straight = Pipeline.of(stocks.ticks(), MARKET);
        try (var job = new Pipeline(MARKET)) {
            job.play(stocks.ticks(0, 200));
            job.catchUp(stocks.ticks(200, 206).stream()
                    .filter(tick -> tick.symbol().equals("A"))
                    .toList());
            assertThat(job.all(Move.class)).isEmpty();
            job.restart(MARKET)
                    .catchUp(stocks.ticks(200, 206).stream()
                            .filter(tick -> !tick.symbol().equals("A"))
                            .toList());
            job.play(stocks.ticks(206, BARS)).end();

            assertThat(job.all(Move.class)).hasSize(1).isEqualTo(straight.all(Move.class));
            assertThat(job.all(Attribution.class)).containsExactlyInAnyOrderElementsOf(straight.all(Attribution.class));
            assertThat(job.all(Scale.class)).containsExactlyInAnyOrderElementsOf(straight.all(Scale.class));
        }
    }
}
