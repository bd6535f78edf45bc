package dev.breakline.analytics.spars.internal;

import static dev.breakline.analytics.Simulated.wave;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Forecasts;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.spars.Periodicity;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparsFitTest {
    @Test
    void thePeriodIsTheShortestThatRepeats() {
        assertThat(period(Simulated.of(400, i -> wave(i, 16.4)))).isCloseTo(16.4, within(0.02));
        assertThat(period(Simulated.of(400, i -> wave(i, 25) + wave(i, 50)))).isEqualTo(50);
        assertThat(period(Simulated.noisy(2000, 0.5, 1, i -> wave(i, 100)))).isEqualTo(100);
        double[] walk = Simulated.walk(400, 2);
        assertThat(period(Simulated.of(400, i -> walk[i] + (i % 12 < 2 ? 5 : 0))))
                .isEqualTo(12);
        assertThat(period(Simulated.of(100, i -> i % 50))).isEqualTo(50);
        assertThat(Autocorrelation.of(Simulated.noisy(500, 1, 1, i -> 0), 300).period())
                .isEmpty();
    }

    private static double period(double[] values) {
        return Autocorrelation.of(values, 3 * values.length / 5).period().orElseThrow();
    }

    @Test
    void theDefectIsWhatABlockLosesInOnePeriod() {
        double[] values = Simulated.of(100, i -> wave(i, 20));
        Periodicity exact = PeriodCheck.of(new LinearBlock(SparseSum.only(20)), values, 20);

        assertThat(exact.defect()).isCloseTo(0, within(1e-9));
        var fading = new LinearBlock(new SparseSum(new int[] {20}, new double[] {0.6}, 0));
        assertThat(PeriodCheck.of(fading, values, 20).defect()).isCloseTo(0.4, within(1e-9));
        assertThat(PeriodCheck.of(new LinearBlock(SparseSum.only(23)), values, 20)
                        .isPeriodic())
                .isFalse();
    }

    @Property(tries = 150, seed = "4")
    void awkwardSeriesGiveSoundAnswers(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 80) int lag,
            @ForAll @IntRange(min = 8, max = 150) int rows) {
        double[] values = Simulated.anyAwkward(Math.max(16, lag + rows), seed);
        SparsFit fit = SparsFit.of(values, lag, SearchBudget.STREAM);
        assertThat(fit.model().ar(lag)).hasSize(lag);
        assertThat(fit.model().forecast(values, 500)).allMatch(Forecasts::isSound);
        assertThat(fit.period().stream())
                .allMatch(period ->
                        Double.isFinite(fit.model().periodicity(values, period).defect()));
    }
}
