package dev.breakline.analytics.spars;

import static dev.breakline.analytics.Simulated.wave;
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
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparsFitterTest {
    @Test
    void exactSignalsAreCarriedOnExactlyByFewLags() {
        List<IntToDoubleFunction> shapes = List.of(
                i -> 60_000 + i % 37,
                i -> wave(i, 17.3),
                i -> wave(i, 20) + 0.7 * wave(i, 31.416),
                i -> 0.05 * i + (i % 12 < 3 ? 1 : 0),
                i -> i < 60 ? Math.cos(i * i) : wave(i, 16));
        for (IntToDoubleFunction shape : shapes) {
            double[] truth = Simulated.of(600, shape);
            SparsModel spars = new SparsFitter().fit(Arrays.copyOf(truth, 300));
            assertThat(Forecasts.distance(Forecasts.values(spars.forecast(300)), truth, 300))
                    .isLessThan(1e-6);
            assertThat(Arrays.stream(spars.ar()).filter(weight -> weight != 0)).hasSizeLessThanOrEqualTo(8);
        }
    }

    @Test
    void aNoisyCycleKeepsItsSizeAndItsIntervalsHold() {
        double[] truth = Simulated.of(1200, i -> i % 40 < 15 ? 1 : 0);
        double[] values = Simulated.noisy(1200, 0.2, 1, i -> truth[i]);
        SparsModel spars = new SparsFitter().fit(Arrays.copyOf(values, 600));
        List<Prediction> forecast = spars.forecast(600);
        assertThat(Forecasts.distance(Forecasts.values(forecast), truth, 600)).isLessThan(0.12);
        assertThat(IntStream.range(0, 600)
                        .filter(i -> forecast.get(i).low() < values[600 + i]
                                && values[600 + i] < forecast.get(i).high()))
                .hasSizeBetween(550, 598);
        assertThat(spars.periodicity().orElseThrow().period()).isEqualTo(40);
        assertThat(spars.periodicity().orElseThrow().isPeriodic()).isTrue();
    }

    @Test
    void theMixedModelBeatsItsLinearBlockOnNewChaos() {
        double[] values = Simulated.logistic(900);
        SparsModel spars = new SparsFitter().fit(Arrays.copyOf(values, 600));
        double[] ar = spars.ar();
        double[] mixed = Simulated.of(
                300,
                i -> spars.forecast(Arrays.copyOf(values, 600 + i), 1).get(0).value());
        double[] linear = Simulated.of(
                300,
                i -> spars.intercept()
                        + IntStream.range(0, ar.length)
                                .mapToDouble(j -> ar[j] * values[599 + i - j])
                                .sum());
        assertThat(Forecasts.distance(linear, values, 600)).isBetween(0.2, 0.3);
        assertThat(Forecasts.distance(mixed, values, 600)).isLessThan(0.02);
        assertThat(Forecasts.distance(Forecasts.values(spars.forecast(300)), values, 600))
                .isLessThan(0.33);
    }

    @Test
    void aGivenLagIsKeptEvenIfItLeavesFewRows() {
        double[] truth = Simulated.of(400, i -> i * i % 101);
        SparsModel spars = new SparsFitter().withLag(101).fit(Arrays.copyOf(truth, 140));
        assertThat(spars.ar()).hasSize(101);
        assertThat(Forecasts.distance(Forecasts.values(spars.forecast(260)), truth, 140))
                .isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"40, 0", "100, 0.6", "100, 1"})
    void aPlainAutoregressionGetsNoPeriodAndItsOwnBand(int rows, double memory) {
        double band = 1.96
                * Math.sqrt(IntStream.range(0, 10)
                        .mapToDouble(lag -> Math.pow(memory, 2 * lag))
                        .sum());
        assertThat(IntStream.range(0, 10)
                        .mapToObj(seed -> new SparsFitter().fit(Simulated.noisy(new double[rows], 1, memory, seed)))
                        .filter(spars -> spars.periodicity().isEmpty())
                        .map(spars -> spars.forecast(10).get(9))
                        .filter(tenth -> Math.abs((tenth.high() - tenth.value()) / band - 1) < 0.3))
                .hasSizeGreaterThanOrEqualTo(8);
    }

    @Test
    void takesShortSeries() {
        for (int rows = 3; rows < 24; rows++) {
            Forecasts.assertFiniteAndOrdered(
                    new SparsFitter().fit(Simulated.walk(rows, rows)).forecast(5));
            Forecasts.assertFiniteAndOrdered(
                    new SparsFitter().fit(Simulated.anyAwkward(rows, rows)).forecast(5));
        }
        assertThat(new SparsFitter()
                        .fit(Simulated.of(12, i -> 2 * i))
                        .forecast(3)
                        .get(2)
                        .value())
                .isCloseTo(28, within(1e-6));
    }

    @Test
    void aConstantIsForecastAsItself() {
        SparsModel spars = new SparsFitter().fit(Simulated.of(30, i -> -0.1));
        assertThat(spars.forecast(2)).containsOnly(new Prediction(-0.1, -0.1, -0.1));
        assertThat(spars.periodicity()).isEmpty();
    }

    @Test
    void saysWhyItCannotFit() {
        assertThatThrownBy(() -> new SparsFitter().fit(new double[0])).hasMessageContaining("at least 3 values");
        assertThatThrownBy(() -> new SparsFitter().withLag(35).fit(new double[40]))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("a lag of 35 needs at least 43 values");
    }
}
