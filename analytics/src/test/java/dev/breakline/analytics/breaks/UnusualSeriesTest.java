package dev.breakline.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Series that are not a share's price: cycles, yields, chances, and markets whose closed hours are filled in. */
class UnusualSeriesTest {
    private static final int BARS = 2000;
    private static final int COPIES = 10;
    private static final long HOUR = 60 * Tape.MINUTE;

    private static double[] cycle(long seed) {
        return Simulated.noisy(Simulated.of(BARS, bar -> 80 + 12 * Simulated.wave(bar, 48)), 1, 0.5, seed);
    }

    /** Returns a walk with steps of this size that happens to go from one level to another. */
    private static double[] walkBetween(double from, double to, double step, long seed) {
        double[] walk = Simulated.walk(BARS, seed);
        return Tape.closes(BARS, bar -> from + step * walk[bar] + (to - from - step * walk[BARS - 1]) * bar / BARS);
    }

    private static List<BreakEvent> events(int first, int end, LongFunction<double[]> series) {
        return LongStream.range(0, COPIES)
                .mapToObj(seed -> new Tape(series.apply(seed)).events(first, end))
                .flatMap(List::stream)
                .toList();
    }

    @Test
    void aCycleIsJudgedByItsOwnErrorsAndNoRefitIsABreak() {
        assertThat(events(250, BARS, UnusualSeriesTest::cycle)).hasSizeLessThanOrEqualTo(6);
        assertThat(new Tape(cycle(1)).scales[BARS - 1]).isBetween(0.9, 1.25);
    }

    @Test
    void aStepUnderACycleIsToldAndDoesNotEcho() {
        LongFunction<double[]> stepping = seed -> Tape.shift(cycle(seed), 1400, BARS, 5);

        for (int seed = 0; seed < COPIES; seed++) {
            List<BreakEvent> told = new Tape(stepping.apply(seed)).events(1400, 1430);
            assertThat(told).extracting(BreakEvent::kind).isSubsetOf(BreakKind.LEVEL, BreakKind.JUMP);
            assertThat(told.get(0).after() - told.get(0).before()).isCloseTo(5, within(3.0));
        }
        // What may follow is a correction of its size.
        assertThat(events(1430, 1600, stepping)).allMatch(event -> Math.abs(event.after() - event.before()) < 2.5);
    }

    @Test
    void aStepThatComesEveryWeekBecomesPartOfTheCycle() {
        double[] power = Simulated.of(4000, bar -> 100 + 15 * Simulated.wave(bar, 24) - (bar % 168 >= 120 ? 20 : 0));

        assertThat(events(2000, 4000, seed -> Simulated.noisy(power, 2, 0.8, seed)))
                .hasSizeLessThanOrEqualTo(10);
    }

    @Test
    void aDetectorWithACycleGoesOnAlikeWhenRestored() {
        var steady = new BreakDetector(new BreakSettings(), HOUR);
        var restored = new BreakDetector(new BreakSettings(), HOUR);
        double[] closes = Tape.shift(cycle(3), 1200, BARS, 20);
        for (int bar = 0; bar < 1400; bar++) {
            assertThat(restored.save().length).isLessThan(8000);
            restored = BreakDetector.restore(new BreakSettings(), HOUR, restored.save());
            assertThat(restored.update(bar * HOUR, closes[bar])).isEqualTo(steady.update(bar * HOUR, closes[bar]));
            assertThat(restored.noiseScale()).isEqualTo(steady.noiseScale());
        }
    }

    @Test
    void aCycleThatGrowsAHundredfoldIsLearntAgainAndItsStateStaysSmall() {
        double[] first = cycle(4);
        double[] second = cycle(5);
        double[] closes = Tape.closes(2 * BARS, bar -> bar < BARS ? first[bar] : 100 * second[bar - BARS]);
        var detector = new BreakDetector(new BreakSettings(), HOUR);
        for (int bar = 0; bar < closes.length; bar++) {
            detector.update(bar * HOUR, closes[bar]);
            assertThat(detector.save().length).isLessThan(8000);
        }

        assertThat(detector.noiseScale()).isBetween(90.0, 125.0);
    }

    @Test
    void aStepInWhiteNoiseIsNoChangeOfVolatility() {
        assertThat(events(1500, 1540, seed -> Tape.shift(Tape.noise(seed, BARS), 1500, BARS, 4)))
                .hasSize(COPIES)
                .allMatch(event -> event.kind() == BreakKind.LEVEL || event.kind() == BreakKind.JUMP);
    }

    @Test
    void aYieldThatSinksToZeroDoesNotCollapse() {
        assertThat(events(300, BARS, seed -> walkBetween(2, 0.05, 0.05, seed))).hasSizeLessThanOrEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"-4", "4"})
    void aChanceIsQuietOnItsWayToEitherEnd(double logOdds) {
        assertThat(events(300, BARS, seed -> {
                    double[] odds = walkBetween(0, logOdds, 0.1, seed);
                    return Tape.closes(BARS, bar -> 1 / (1 + Math.exp(-odds[bar])));
                }))
                .hasSizeLessThanOrEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"AUTO, true, false", "RATIO, true, true", "DIFFERENCE, false, false"})
    void theMeasureFollowsTheSeriesUnlessItIsSet(Measure measure, boolean ofPrice, boolean ofYield) {
        double[] noise = Tape.noise(5, BARS);

        assertThat(usesRatios(measure, Tape.compound(BARS, bar -> 0.02 * noise[bar])))
                .isEqualTo(ofPrice);
        assertThat(usesRatios(measure, Tape.closes(BARS, bar -> 0.3 + (BARS - bar) / 500.0 + 0.05 * noise[bar])))
                .isEqualTo(ofYield);
    }

    private static boolean usesRatios(Measure measure, double[] closes) {
        var detector = new BreakDetector(new BreakSettings().withMeasure(measure), HOUR);
        new Tape(detector, bar -> bar * HOUR, closes);
        return detector.usesRatios();
    }

    @ParameterizedTest
    @CsvSource({"40, 470", "0, 0"})
    void barsWithNoVolumeAndNoChangeAreAClosedMarketWhereOthersHaveVolume(double volume, int passedOver) {
        double[] noise = Tape.noise(6, 1680);
        double[] closes = Tape.compound(1680, bar -> bar % 168 < 120 ? 0.001 * noise[bar] : 0);
        var detector = new BreakDetector(new BreakSettings(), HOUR);
        int closed = 0;
        int events = 0;
        for (int bar = 0; bar < closes.length; bar++) {
            events += detector.update(bar * HOUR, closes[bar], bar % 168 < 120 ? volume : 0)
                    .events()
                    .size();
            closed += detector.isMarketClosed() ? 1 : 0;
            detector = BreakDetector.restore(new BreakSettings(), HOUR, detector.save());
        }

        assertThat(closed).isEqualTo(passedOver);
        assertThat(events == 0).isEqualTo(volume > 0);
    }
}
