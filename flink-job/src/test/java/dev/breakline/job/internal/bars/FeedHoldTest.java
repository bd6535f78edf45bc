package dev.breakline.job.internal.bars;

import static dev.breakline.job.internal.Ticks.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.FeedWord.Standing;
import dev.breakline.job.internal.Harness;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.state.ArrivalSerializer;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import java.util.List;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.util.InstantiationUtil;
import org.junit.jupiter.api.Test;

/** Ten-second bars, with the feed clock equal to event time. */
class FeedHoldTest {
    private static final long DAY = 86_400;

    @Test
    void aBarWaitsThroughAnOutageAndARestartForItsRepairedTrades() throws Exception {
        try (var before = start(null)) {
            say(before, 1, 0);
            before.processElement(at("A", 2, 1), 2_000);
            before.processElement(at("B", 2, 1), 2_000);
            say(before, 60, 2);
            before.processWatermark(600_000);
            assertThat(before.output(Bar.class)).extracting(Bar::getSymbol).containsExactly("B");

            try (var after = start(before.save())) {
                after.processWatermark(700_000);
                // The word overtakes the trade that was sent before it.
                say(after, 701, 700);
                after.processElement(at("A", 9, 2), 701_500);
                after.processWatermark(710_000);
                assertThat(after.output(Bar.class))
                        .extracting(Bar::getClose, Bar::getTicks)
                        .containsExactly(tuple(2.0, 2L));
                assertThat(after.output(Reject.class)).isEmpty();
            }
        }
    }

    @Test
    void aQuietBarComesOutOnceVouchedForThoughTheClockLagsBehindTheWords() throws Exception {
        try (var job = start(null)) {
            job.processElement(at("A", 2, 1), 2_000);
            for (long second = 2; second <= 30; second += 2) {
                say(job, second, second - 5);
                job.processWatermark((second - 5) * 1_000);
                assertThat(job.output(Bar.class)).hasSize(second < 22 ? 0 : 1);
            }
        }
    }

    @Test
    void nothingWaitsForAFeedThatIsRetiredOrLongGone() throws Exception {
        try (var job = start(null)) {
            for (String symbol : List.of("A", "B")) {
                job.processElement(new Arrival.FeedWord(symbol, 0, false, Standing.UP), 1_000);
                job.processElement(at(symbol, 2, 1), 2_000);
            }
            job.processWatermark(100_000);
            job.processElement(new Arrival.FeedWord("B", 0, true, Standing.UP), 101_000);
            job.processWatermark(DAY * 1_000);
            assertThat(job.output(Bar.class)).extracting(Bar::getSymbol).containsExactly("B");
            job.processWatermark((DAY + 1) * 1_000);
            assertThat(job.output(Bar.class)).extracting(Bar::getSymbol).containsExactly("B", "A");
        }
    }

    private static void say(Harness<Arrival, BarEvent> job, long second, long completeThrough) throws Exception {
        var serializer = new ArrivalSerializer();
        var word = new Arrival.FeedWord("A", completeThrough * Micros.SECOND, false, Standing.UP);
        job.processElement(
                InstantiationUtil.deserializeFromByteArray(
                        serializer, InstantiationUtil.serializeToByteArray(serializer, word)),
                second * 1_000);
    }

    private static Harness<Arrival, BarEvent> start(OperatorSubtaskState saved) throws Exception {
        return new Harness<>(
                new BarOperator(JobOptions.parse("--bar=10s")), Arrival::symbol, new BarEventSerializer(), saved);
    }
}
