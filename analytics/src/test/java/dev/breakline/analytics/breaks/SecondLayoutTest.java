package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The files are what release 1.1 saved after the first closes. The expected figures are its own, without a stop. */
class SecondLayoutTest {
    private static final int SAVED = 2050;
    private static final double[] NOISE = Tape.noise(12, 2300);

    @Test
    void aPriceKeepsItsScalesAndTheSlideThatItIsIn() throws IOException {
        double[] closes = Tape.compound(
                2300, bar -> 0.01 * NOISE[bar] * Math.exp(0.5 * Math.sin(bar / 40.0)) - (bar / 100 == 20 ? 0.009 : 0));
        BreakDetector detector = restored("slide-1.1.bin");

        assertThat(detector.usesRatios()).isTrue();
        assertThat(detector.noiseScale()).isCloseTo(1.4406132384685177, within(1e-12));
        assertThat(detector.noiseScales(2)[1]).isCloseTo(1.6193928552248105, within(1e-12));
        assertThat(rest(detector, closes).alerts)
                .extracting(alert -> SAVED + alert.bar(), alert -> alert.event().time() / Tape.MINUTE)
                .startsWith(tuple(2073, 2001L));
    }

    @Test
    void aSpreadKeepsItsMeanAndTheJumpThatItHasYetToJudge() throws IOException {
        double[] closes = Tape.closes(2300, bar -> NOISE[bar] + (bar >= 2049 ? 15 : 0) + (bar >= 2200 ? 2 : 0));
        BreakDetector detector = restored("spread-1.1.bin");

        assertThat(detector.isUndecided()).isTrue();
        assertThat(detector.noiseScale()).isCloseTo(0.9230446973614825, within(1e-12));
        assertThat(rest(detector, closes).alerts)
                .extracting(alert -> SAVED + alert.bar(), alert -> alert.event().kind())
                .containsExactly(tuple(2051, BreakKind.JUMP), tuple(2208, BreakKind.LEVEL));
    }

    private BreakDetector restored(String file) throws IOException {
        try (InputStream saved = getClass().getResourceAsStream(file)) {
            return BreakDetector.restore(new BreakSettings(), Tape.MINUTE, saved.readAllBytes());
        }
    }

    private static Tape rest(BreakDetector detector, double[] closes) {
        return new Tape(detector, bar -> (SAVED + bar) * Tape.MINUTE, Arrays.copyOfRange(closes, SAVED, closes.length));
    }
}
