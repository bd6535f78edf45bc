package dev.breakline.analytics.arma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Forecasts;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeasonalArmaTest {
    /** A rising series under a jagged season, with no noise. */
    private static double[] seasonal(int rows, int period) {
        double[] season = new Random(period).doubles(period, -10, 10).toArray();
        return Simulated.of(rows, row -> 100 + 0.1 * row + season[row % period]);
    }

    @ParameterizedTest
    @CsvSource({"4, 40", "12, 60", "24, 300", "52, 260"})
    void findsThePeriodAndForecastsTheNextOne(int period, int rows) {
        double[] truth = seasonal(rows + period, period);
        ArmaModel model = new ArmaFitter().fit(Simulated.noisy(Arrays.copyOf(truth, rows), 1, 0, 1));
        assertThat(model.period()).hasValue(period);
        assertThat(Forecasts.distance(Forecasts.values(model.forecast(period)), truth, rows))
                .isLessThan(1.2);
    }

    @Test
    void predictsTheAirlineProcessAlmostAsItsOwnModelDoes() {
        double[] ma = {-0.4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -0.6, 0.24};
        double[] bothDifferences = {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, -1};
        double[] values = Simulated.arma(bothDifferences, ma, 900, 2);
        ArmaModel model = new ArmaFitter().fit(Arrays.copyOf(values, 600));
        assertThat(model.hasSeasonalDifference()).isTrue();
        assertThat(model.ma()[11]).isCloseTo(-0.6, within(0.1));
        assertThat(Forecasts.distance(Arrays.copyOfRange(model.fitted(values), 600, 900), values, 600))
                .isLessThan(1.05 * Forecasts.distance(new double[300], Simulated.noise(900, 2), 600));
        Prediction next = model.forecast(1).get(0);
        assertThat(next.high() - next.value()).isCloseTo(1.96, within(0.2));
    }

    @Test
    void limitsOnTheLagsEndTheSearchButNotAGivenPeriod() {
        double[] values = Simulated.noisy(seasonal(120, 12), 1, 0, 3);
        var fitter = new ArmaFitter();
        for (ArmaFitter plain : List.of(fitter.withMaxAr(10), fitter.withMaxMa(3), fitter.withPeriod(1))) {
            assertThat(plain.fit(values).period()).isEmpty();
        }
        assertThat(fitter.withPeriod(12).withMaxAr(2).fit(values).period()).hasValue(12);
        assertThat(fitter.withDifference(1).fit(values).hasSeasonalDifference()).isFalse();
    }

    @Test
    void refusesAPeriodThatLeavesTooFewRows() {
        assertThatThrownBy(() -> new ArmaFitter().withPeriod(12).fit(seasonal(21, 12)))
                .hasMessageContaining("a period of 12 needs at least 22 values");
    }
}
