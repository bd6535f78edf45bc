package dev.breakline.analytics.ssa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Forecasts;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SsaFitterTest {
    private static final double[] HILL = Simulated.of(300, i -> 3 * Math.exp(-Math.pow((i - 120) / 20.0, 2)));

    private static double[] noisyHill() {
        return Simulated.noisy(300, 0.3, 1, i -> HILL[i] + 0.3 * Simulated.wave(i, 6));
    }

    @Test
    void findsATrendThatTheFirstComponentMisses() {
        SsaModel ssa = new SsaFitter().withWindow(50).fit(noisyHill());
        double mean = Arrays.stream(HILL).average().orElseThrow();
        double[] first =
                Arrays.stream(ssa.component(0)).map(value -> mean + value).toArray();
        assertThat(Forecasts.distance(ssa.trend(), HILL, 0)).isLessThan(0.16);
        assertThat(Forecasts.distance(first, HILL, 0)).isGreaterThan(0.3);
    }

    @Test
    void aBadPrintDoesNotDecideTheTrend() {
        double[] values = noisyHill();
        values[200] += 50;
        SsaModel ssa = new SsaFitter().withWindow(50).fit(values);
        assertThat(Forecasts.distance(ssa.trend(), HILL, 0)).isLessThan(0.25);
        assertThat(ssa.deviation()).isCloseTo(50, within(1.0));
    }

    @Test
    void theUnitsDoNotMatter() {
        double[] values = noisyHill();
        SsaModel moved = new SsaFitter()
                .withWindow(50)
                .fit(Arrays.stream(values).map(value -> 60_000 - 1e-3 * value).toArray());
        double[] back = Arrays.stream(moved.trend())
                .map(value -> (60_000 - value) * 1e3)
                .toArray();
        assertThat(back)
                .containsExactly(new SsaFitter().withWindow(50).fit(values).trend(), within(1e-6));
    }

    @Test
    void theRecurrenceCarriesOnWhatObeysOne() {
        List<IntToDoubleFunction> shapes =
                List.of(i -> 5 - 0.3 * i, i -> Math.exp(i / 100.0), i -> Simulated.wave(i, 70), i -> i * i / 100.0);
        for (IntToDoubleFunction shape : shapes) {
            double[] truth = Simulated.of(250, shape);
            List<Prediction> forecast = new SsaFitter()
                    .withWindow(30)
                    .fit(Arrays.copyOf(truth, 200))
                    .forecast(50);
            assertThat(Forecasts.distance(Forecasts.values(forecast), truth, 200))
                    .isLessThan(1e-6);
        }
    }

    @ParameterizedTest
    @CsvSource({"12, 0, 1e-4", "17.3, 0, 1e-4", "80, 0, 1e-4", "12, 0.2, 0.2", "50, 0.2, 0.2"})
    void aLineUnderASineIsStraightToItsEndAndGoesOn(double period, double noise, double error) {
        double[] line = Simulated.of(360, i -> 0.03 * i);
        double[] truth = Simulated.of(360, i -> line[i] + 4 * Simulated.wave(i + 1, period));
        SsaModel ssa = new SsaFitter().fit(Simulated.noisy(Arrays.copyOf(truth, 300), noise, 0, 1));
        assertThat(ssa.periods()).containsExactly(new double[] {period}, within(0.01));
        assertThat(ssa.trend()).containsExactly(Arrays.copyOf(line, 300), within(error));
        assertThat(Forecasts.distance(ssa.trendForecast(60), line, 300)).isLessThan(error);
        assertThat(Forecasts.distance(Forecasts.values(ssa.forecast(60)), truth, 300))
                .isLessThan(error);
    }

    @Test
    void aWanderingSeriesGoesOnFromWhereItIs() {
        double misses = 0;
        for (int seed = 0; seed < 20; seed++) {
            double[] walk = Simulated.walk(200, seed);
            misses += Math.abs(new SsaFitter().fit(walk).forecast(1).get(0).value() - walk[199]);
        }
        assertThat(misses / 20).isLessThan(0.6);
    }

    @Test
    void aDipAtTheVeryEndDoesNotMakeTheForecastExplode() {
        double[] values = Simulated.noisy(600, 0.1, 5, i -> (i < 200 ? 0 : 1) - (i > 585 && i < 590 ? 3 : 0));
        assertThat(new SsaFitter().withWindow(64).fit(values).forecast(200))
                .allMatch(step -> Math.abs(step.value()) < 3);
    }

    @Test
    void aConstantIsItsOwnTrend() {
        SsaModel ssa = new SsaFitter().withWindow(4).fit(Simulated.of(20, i -> 0.1));
        assertThat(ssa.components()).isEmpty();
        assertThat(ssa.trend()).containsOnly(0.1);
        assertThat(ssa.forecast(2)).containsOnly(new Prediction(0.1, 0.1, 0.1));
    }

    @Test
    void saysWhyItCannotFit() {
        assertThatThrownBy(() -> new SsaFitter().withWindow(2).fit(new double[5]))
                .hasMessageContaining("at least 8 values");
        assertThatThrownBy(() -> new SsaFitter().withWindow(20).fit(new double[30]))
                .hasMessageContaining("at least 40 values");
        assertThatThrownBy(() -> new SsaFitter().withWindow(5).fit(Simulated.of(30, i -> i == 7 ? Double.NaN : i)))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("index 7");
    }

    @Property(tries = 150, seed = "3")
    void awkwardSeriesGiveSoundAnswers(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 40) int window,
            @ForAll @IntRange(max = 200) int extra) {
        SsaModel ssa =
                new SsaFitter().withWindow(window).fit(Simulated.anyAwkward(Math.max(8, 2 * window + extra), seed));
        assertThat(Arrays.stream(ssa.trend())).allMatch(Double::isFinite);
        assertThat(ssa.forecast(500)).allMatch(Forecasts::isSound);
    }
}
