package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The file is what release 1.0 saved after these closes up to {@link #SAVED}, with the last jump yet to be judged. */
class FirstLayoutTest {
    private static final int SESSION = 390;
    private static final int SAVED = 20 * SESSION + 200;
    private static final int BARS = 24 * SESSION;

    @Test
    void opensWarmWithItsDayPatternAndTellsEachJumpOnce() throws IOException {
        double[] noise = Tape.noise(11, BARS);
        double[] closes = Tape.compound(BARS, bar -> {
            int minute = bar % SESSION;
            double jump = bar == SAVED - 50 || bar == SAVED ? 40 : 0;
            return 2e-4 * (noise[bar] * (minute == 0 ? 10 : 1 + 3 * Math.exp(-minute / 20.0)) + jump);
        });
        BreakDetector detector;
        try (InputStream saved = getClass().getResourceAsStream("detector-1.0.bin")) {
            detector = BreakDetector.restore(new BreakSettings(), Tape.MINUTE, saved.readAllBytes());
        }
        assertThat(detector.isWarmingUp()).isFalse();
        assertThat(detector.noiseScale()).isCloseTo(0.02, within(0.005));

        Tape tape = new Tape(detector, bar -> time(SAVED + 1 + bar), Arrays.copyOfRange(closes, SAVED + 1, BARS));

        assertThat(tape.events(0, BARS)).extracting(BreakEvent::time).containsExactly(time(SAVED));
        int nextOpen = 21 * SESSION - SAVED - 1;
        assertThat(tape.scales[nextOpen + 1] / tape.scales[nextOpen - 10]).isBetween(2.5, 4.5);
    }

    private static long time(int bar) {
        return (1440L * (bar / SESSION) + 870 + bar % SESSION) * Tape.MINUTE;
    }
}
