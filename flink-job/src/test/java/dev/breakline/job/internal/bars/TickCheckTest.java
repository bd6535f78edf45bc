package dev.breakline.job.internal.bars;

import static dev.breakline.job.internal.Ticks.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.schemas.RejectReason;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TickCheckTest {
    private final TickCheck check = new TickCheck(JobOptions.parse());

    static List<Arguments> bad() {
        return List.of(
                arguments(at(" ", 0, 1), RejectReason.BAD_SYMBOL),
                arguments(at("A".repeat(100_000), 0, 1), RejectReason.BAD_SYMBOL),
                arguments(at("A", 0, Double.NaN), RejectReason.BAD_PRICE),
                arguments(at("A", 0, Double.NEGATIVE_INFINITY), RejectReason.BAD_PRICE),
                arguments(new Tick("A", 0, 1, 1, 1, Double.POSITIVE_INFINITY, 1, "t", 0, 0), RejectReason.BAD_PRICE),
                arguments(Tick.trade("A", 0, 1, Double.NaN, "t", 0, 0), RejectReason.BAD_SIZE),
                arguments(Tick.trade("A", Long.MIN_VALUE, 1, 1, "t", 0, 0), RejectReason.BAD_TIME),
                arguments(Tick.trade("A", Long.MAX_VALUE, 1, 1, "t", 0, 0), RejectReason.FUTURE),
                arguments(at("A", Instant.now().getEpochSecond() + 7_200, 1), RejectReason.FUTURE));
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("bad")
    void refusesWithTheReason(Tick tick, RejectReason reason) {
        var reject = ((Refused) check.map(tick)).reject();
        assertThat(reject.getReason()).isEqualTo(reason);
        assertThat(reject.getPayload()).startsWith("{\"symbol\":").hasSizeLessThanOrEqualTo(1_024);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -37.63, 1e-300, 1e100})
    void passesAnyRealPrice(double price) {
        Tick tick = at("A", -1e9, price);
        assertThat(check.map(tick)).isSameAs(tick);
    }
}
