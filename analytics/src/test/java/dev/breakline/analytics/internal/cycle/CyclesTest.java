package dev.breakline.analytics.internal.cycle;

import static dev.breakline.analytics.Simulated.wave;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Forecasts;
import dev.breakline.analytics.Simulated;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CyclesTest {
    private static Cycles in(double[] values) {
        return Cycles.of(values, CycleSearch.LONGEST_PERIOD);
    }

    private static void assertRecovered(int rows, double period, IntToDoubleFunction cycle) {
        double[] walk = Simulated.walk(rows, 1);
        Cycles found = in(Simulated.noisy(rows, 0.05, 2, row -> cycle.applyAsDouble(row) + 0.02 * (row + walk[row])));
        assertThat(found.periods()).containsExactly(new double[] {period}, within(0.05));
        assertThat(Forecasts.distance(Simulated.of(rows, found::at), Simulated.of(rows, cycle), 0))
                .isLessThan(0.06);
    }

    @ParameterizedTest
    @CsvSource({"60, 4", "100, 17.3", "600, 52.18", "30000, 23.93"})
    void findsAWaveOnAWanderingRise(int rows, double period) {
        assertRecovered(rows, period, row -> wave(row, period));
    }

    @Test
    void findsASeasonOfAnyShape() {
        assertRecovered(140, 7, row -> row % 7 < 5 ? 0.4 : -1);
    }

    @Test
    void followsASeasonThatGrows() {
        assertRecovered(144, 12, row -> (0.5 + row / 100.0) * (wave(row, 12) + 0.5 * wave(row, 4)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0, 0.7, 1})
    void noiseSeldomHasACycle(double memory) {
        assertThat(IntStream.range(0, 100)
                        .mapToObj(seed -> in(Simulated.noisy(new double[150], 1, memory, seed)))
                        .filter(cycles -> !cycles.found().isEmpty()))
                .hasSizeLessThanOrEqualTo(4);
    }
}
