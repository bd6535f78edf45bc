package dev.breakline.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.flink.Trades.Trade;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreaklineIT {
    private static final List<Trade> TRADES = Trades.jumpy(1);
    private static final Breakline<Trade> BREAKLINE =
            Breakline.of(Trade::symbol, Trade::ts, Trade::price).withVolume(Trade::size);

    @ParameterizedTest
    @CsvSource({"STREAMING, 100", "STREAMING, 1", "BATCH, 1"})
    void disorderedTradesGiveWhatTheirBarsGiveInOrder(RuntimeExecutionMode mode, int cached) throws Exception {
        var settings = new Configuration().set(ExecutionOptions.RUNTIME_MODE, mode);

        assertThat(job(TRADES, settings, "--bar=1h", "--cached-symbols=" + cached)
                        .run())
                .containsExactlyInAnyOrderElementsOf(Trades.findingsIn(TRADES))
                .hasAtLeastOneElementOfType(Break.class)
                .hasAtLeastOneElementOfType(Move.class)
                .hasAtLeastOneElementOfType(Turn.class)
                .hasAtLeastOneElementOfType(Segment.class)
                .hasAtLeastOneElementOfType(Forecast.class);
    }

    @Test
    void aSavepointCarriesOnAtAnotherScaleButNotWithOtherBars(@TempDir Path folder) throws Exception {
        UserJob first = job(TRADES, new Configuration(), "--bar=1h");
        var restore = new Configuration()
                .set(StateRecoveryOptions.SAVEPOINT_PATH, first.stopAfter(TRADES.size() / 2, folder))
                .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
                .set(CoreOptions.DEFAULT_PARALLELISM, 3);
        List<Object> before = first.received();
        List<Object> after = job(TRADES, restore, "--bar=1h").run();

        assertThat(before).hasAtLeastOneElementOfType(Break.class);
        assertThat(after).hasAtLeastOneElementOfType(Break.class);
        List<Object> all = new ArrayList<>(before);
        all.addAll(after);
        assertThat(all).containsExactlyInAnyOrderElementsOf(Trades.findingsIn(TRADES));
        assertThatThrownBy(job(TRADES, restore, "--bar=2h")::run).hasStackTraceContaining("has bars of 1h, not 2h");
    }

    @Test
    void aRowThatIsInNoBarComesOutAgain() throws Exception {
        var late = new Trade("AAA", Trades.START, 1.0, 1.0);
        List<Trade> trades = List.of(
                new Trade("BBB", Trades.START.plus(Duration.ofDays(1)), 1.0, null),
                late,
                new Trade(null, Trades.START, 1.0, 1.0),
                new Trade("AAA", null, 1.0, 1.0),
                new Trade("AAA", Trades.START, null, 1.0),
                new Trade("AAA", Trades.START, 1.0, Double.NaN));

        assertThat(job(trades, new Configuration(), "--bar=1h").run())
                .map(row -> row instanceof Reject reject ? reject.getReason() : row)
                .containsExactlyInAnyOrder(
                        late,
                        RejectReason.BAD_SYMBOL,
                        RejectReason.BAD_TIME,
                        RejectReason.BAD_PRICE,
                        RejectReason.BAD_SIZE);
    }

    @ParameterizedTest
    @CsvSource({"--bars=1h, --bars", "--horizon=0, --horizon must be", "--market=US=*, own job"})
    void aWrongOptionIsRefusedAtOnce(String option, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BREAKLINE.withOptions(option))
                .withMessageContaining(message);
    }

    static UserJob job(List<Trade> trades, Configuration settings, String... options) {
        var job = new UserJob(trades, settings);
        Findings<Trade> found = BREAKLINE.withOptions(options).watch(job.trades(), "breakline");
        // The user's own state of our records must restore too.
        found.breaks()
                .keyBy(Break::getSymbol, Types.STRING)
                .reduce((last, next) -> next)
                .uid("latest")
                .sinkTo(new DiscardingSink<>());
        List.of(
                        found.breaks(),
                        found.moves(),
                        found.turns(),
                        found.segments(),
                        found.forecasts(),
                        found.late(),
                        found.rejects())
                .forEach(job::receive);
        return job;
    }
}
