package dev.breakline.analytics.arma;

import static dev.breakline.analytics.Forecasts.assertFiniteAndOrdered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.arma.internal.Lags;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArmaFitterTest {
    private static final double[] NONE = {};

    @Test
    void findsLowOrders() {
        ArmaModel model = new ArmaFitter().fit(Simulated.arma(new double[] {1.2, -0.8}, new double[] {0.6}, 2000, 1));

        assertThat(model.difference()).isZero();
        assertThat(model.terms())
                .extracting(Term::name, Term::lag)
                .containsExactly(tuple("ar", 1), tuple("ar", 2), tuple("ma", 1));
        assertThat(model.terms().stream().mapToDouble(Term::weight).toArray())
                .containsExactly(new double[] {1.2, -0.8, 0.6}, within(0.05));
        assertThat(model.sigma()).isCloseTo(1, within(0.05));
    }

    @Test
    void findsDistantLagsAndTheMean() {
        double[] values = Simulated.arma(new double[] {0, 0, 0, 0, 0, 0, 0.6}, new double[] {0.5}, 600, 2);
        ArmaModel model = new ArmaFitter().fit(Simulated.of(600, time -> 50 + values[time]));

        assertThat(model.terms())
                .extracting(Term::name, Term::lag)
                .containsExactly(tuple("ar", 7), tuple("ma", 1), tuple("mean", 0));
        assertThat(model.mean()).isCloseTo(50, within(0.5));
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void everyEstimatorPredictsALongSeriesNearlyAsWellAsTheTruth(Estimator estimator) {
        double[] values = Simulated.arma(new double[] {0.3}, new double[] {0.7, 0.4}, 3000, 3);
        assertThat(new ArmaFitter().withEstimator(estimator).fit(values).sigma())
                .isCloseTo(1, within(0.04));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void choosesTheDifferencesAndGivesHonestIntervals(int order) {
        int right = 0;
        int held = 0;
        for (int seed = 0; seed < 100; seed++) {
            double[] values = Simulated.arma(new double[] {0.5, -0.2}, new double[] {0.6}, 205, 1000L * seed);
            for (int sum = 0; sum < order; sum++) {
                values = Simulated.summed(values);
            }
            double[] seen = Arrays.copyOf(values, 200);
            ArmaModel model = new ArmaFitter().fit(seen);
            right += model.difference() == order ? 1 : 0;
            held += model.forecast(5).get(4).contains(values[204]) ? 1 : 0;
        }
        assertThat(right).isGreaterThan(90);
        assertThat(held).isBetween(88, 99);
    }

    @Test
    void continuesALineAndAParabola() {
        double[] line = Simulated.of(50, time -> 3 + 0.1 * time);
        double[] parabola = Simulated.of(50, time -> 0.1 * time * time);

        assertThat(new ArmaFitter().fit(line).forecast(11).get(10).value()).isCloseTo(9, within(1e-9));
        assertThat(new ArmaFitter().fit(parabola).forecast(11).get(10).value()).isCloseTo(360, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.analytics.Simulated#awkward")
    void copesWithAwkwardSeries(double[] values) {
        for (ArmaFitter fitter :
                List.of(new ArmaFitter(), new ArmaFitter().withDifference(0), new ArmaFitter().withDifference(2))) {
            ArmaModel model = fitter.fit(values);
            assertThat(model.isStationary() && model.isInvertible()).isTrue();
            assertFiniteAndOrdered(model.forecast(20));
        }
    }

    @Property(tries = 100, seed = "4")
    void isAlwaysStationaryAndInvertible(
            @ForAll long seed,
            @ForAll @IntRange(min = 10, max = 120) int count,
            @ForAll @IntRange(max = 12) int maxAr,
            @ForAll @IntRange(max = 12) int maxMa) {
        double[] values =
                Simulated.arma(Lags.within(Simulated.noise(3, seed), 1.02), Simulated.noise(2, ~seed), count, seed);
        ArmaModel model = new ArmaFitter().withMaxAr(maxAr).withMaxMa(maxMa).fit(values);

        assertThat(model.isStationary() && model.isInvertible()).isTrue();
        assertThat(model.ar()).hasSize(maxAr);
        assertThat(model.ma()).hasSize(maxMa);
        assertFiniteAndOrdered(model.forecast(3));
    }

    @Test
    void refusesTooFewValues() {
        assertThatThrownBy(() -> new ArmaFitter().fit(NONE))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("at least 10");
    }
}
