package dev.breakline.web.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.web.internal.monitor.ProgressMeter.Offsets;
import dev.breakline.web.internal.monitor.ProgressMeter.Progress;
import org.junit.jupiter.api.Test;

class ProgressMeterTest {
    private final ProgressMeter meter = new ProgressMeter();

    @Test
    void theLagIsTheWaitOfTheOldestUnfinishedTick() {
        assertThat(meter.update(0, new Offsets(1_000, 0L))).isEqualTo(new Progress(null, 0L, 0.0));
        for (int second = 1; second < 30; second++) {
            meter.update(second, new Offsets(1_000 + 100 * second, 100L * second));
        }
        assertThat(meter.update(30, new Offsets(4_000, 3_000L))).isEqualTo(new Progress(100.0, 3_000L, 29.0));
        assertThat(meter.update(31, new Offsets(4_100, 250L))).isEqualTo(new Progress(100.0, 250L, 2.0));
        assertThat(meter.update(32, new Offsets(4_100, 0L))).isEqualTo(new Progress(80.0, 0L, 0.0));
    }

    @Test
    void withNoJobTheLagIsUnknown() {
        meter.update(0, new Offsets(0, null));
        assertThat(meter.update(2, new Offsets(50, null))).isEqualTo(new Progress(25.0, null, null));
    }

    @Test
    void aTopicMadeAnewGivesNoNegativeRate() {
        meter.update(0, new Offsets(5_000, 100L));
        assertThat(meter.update(1, new Offsets(10, 10L))).isEqualTo(new Progress(null, 10L, 0.0));
    }
}
