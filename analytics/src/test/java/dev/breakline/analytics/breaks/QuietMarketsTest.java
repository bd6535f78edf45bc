package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuietMarketsTest {
    private static final int BARS = 40_000;
    private static final int SESSION = 390;
    private static final int DAY = 1440;
    private static final double[] NOISE = Tape.noise(5, BARS);
    private static final double[] WALK = Tape.walk(6, BARS);

    @ParameterizedTest
    @ValueSource(ints = {100, 500, 2000, 20_000})
    void falseAlarmsAreNoMoreThanAskedFor(int every) {
        BreakSettings settings = new BreakSettings().withFalseAlarmEvery(every);
        for (double[] closes : List.of(
                WALK,
                NOISE,
                Tape.closes(BARS, bar -> WALK[bar] + Math.signum(NOISE[bar])),
                Tape.closes(BARS, bar -> WALK[bar] + 6 * Math.signum(NOISE[bar])),
                Tape.closes(BARS, bar -> Math.rint(WALK[bar] / 2.5)),
                Tape.closes(BARS, bar -> Math.rint(WALK[bar] / 25)),
                Tape.closes(BARS, bar -> WALK[bar] + 3.0 * bar))) {
            assertThat(new Tape(settings, closes).alerts).hasSizeLessThanOrEqualTo(BARS / every);
        }
    }

    @Test
    void aStaleQuoteIsNoPolicyRate() {
        assertThat(new Tape(Tape.closes(BARS, bar -> WALK[bar - bar % 30])).events(2000, BARS))
                .hasSizeLessThanOrEqualTo(BARS / 2000);
    }

    @Test
    void constantsAndStraightLinesRaiseNothing() {
        for (double slope : new double[] {0, 0.1, -1e-7}) {
            assertThat(new Tape(Tape.closes(5000, bar -> slope * bar)).alerts).isEmpty();
            assertThat(new Tape(Tape.closes(5000, bar -> 7.3 + slope * bar)).alerts)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60, -60})
    void learnsASessionAndFollowsItAcrossSummerTime(int minutesMoved) {
        int bars = 40 * SESSION;
        IntToLongFunction time = bar -> {
            int day = bar / SESSION;
            return (DAY * (day - 30L) + 870 + bar % SESSION + (day >= 20 ? minutesMoved : 0)) * Tape.MINUTE;
        };
        double[] closes = Tape.sum(bars, bar -> NOISE[bar] * (bar % SESSION == 0 ? 10 : busyness(bar % SESSION)));
        Tape tape = new Tape(new BreakDetector(new BreakSettings(), Tape.MINUTE), time, closes);
        assertThat(tape.events(10 * SESSION, bars)).hasSizeLessThanOrEqualTo(4);
        assertThat(tape.events(20 * SESSION, 21 * SESSION)).isEmpty();
        assertThat(tape.scales[21 * SESSION + 2] / tape.scales[21 * SESSION + 200])
                .isBetween(2.5, 4.5);
    }

    @Test
    void toldTheMarketsClockItExpectsTheFirstOpeningOfSummer() {
        var detector = new BreakDetector(new BreakSettings(), Tape.MINUTE);
        int opening = 800;
        double price = Tape.START;
        double[] scales = new double[15 * DAY];
        for (int bar = 0; bar < scales.length; bar++) {
            int ahead = bar >= 14 * DAY ? 60 : 0;
            int minute = bar % DAY + ahead - opening;
            price += NOISE[bar] * (minute < 0 || minute >= SESSION ? 0.5 : busyness(minute));
            detector.setUtcOffset(ahead * Tape.MINUTE);
            detector.update(bar * Tape.MINUTE, price);
            scales[bar] = detector.noiseScale();
        }
        int newOpening = 14 * DAY + opening - 60;
        assertThat(scales[newOpening - 1] / scales[newOpening - 10]).isGreaterThan(4);
    }

    @ParameterizedTest
    @ValueSource(ints = {60, -60})
    void aMarketThatNeverClosesIsFollowedWithinTwoDays(int minutesMoved) {
        int opening = 800;
        double[] closes = Tape.sum(20 * DAY, bar -> {
            int minute = bar % DAY - opening - (bar >= 14 * DAY ? minutesMoved : 0);
            return NOISE[bar] * (minute < 0 || minute >= SESSION ? 0.5 : busyness(minute));
        });
        Tape tape = new Tape(closes);
        int newOpening = 16 * DAY + opening + minutesMoved;
        assertThat(tape.scales[newOpening + 2] / tape.scales[newOpening - 10]).isGreaterThan(4);
        assertThat(tape.events(16 * DAY, 20 * DAY)).hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void theNoiseScaleFollowsClusteredVolatility() {
        double[] scales = Tape.closes(BARS, bar -> Math.exp(Math.sin(bar / 70.0)));
        double[] closes = Tape.sum(BARS, bar -> NOISE[bar] * scales[bar]);
        Tape tape = new Tape(closes);
        int held = 0;
        for (int bar = 1; bar < BARS; bar++) {
            held += Math.abs(closes[bar] - closes[bar - 1]) < 1.96 * tape.scales[bar - 1] ? 1 : 0;
        }
        assertThat((double) held / BARS).isBetween(0.935, 0.965);
    }

    private static double busyness(int minute) {
        return 1 + 3 * Math.exp(-minute / 20.0) + Math.exp((minute - SESSION) / 15.0);
    }
}
