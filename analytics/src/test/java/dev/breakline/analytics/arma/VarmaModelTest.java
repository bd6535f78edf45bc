package dev.breakline.analytics.arma;

import static dev.breakline.analytics.Forecasts.assertFiniteAndOrdered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class VarmaModelTest {
    /** The thesis's VAR(1), in which the second series leads the first. */
    private static double[][] leaderAndFollower(int count, long seed) {
        double[] leader = Simulated.arma(new double[] {0.5}, new double[0], count, seed);
        double[] follower = Simulated.noise(count, ~seed);
        for (int time = 1; time < count; time++) {
            follower[time] += 0.5 * follower[time - 1] + 0.7 * leader[time - 1];
        }
        return new double[][] {follower, leader};
    }

    @Test
    void recoversWhoLeadsWhomInAnyUnits() {
        double[][] series = leaderAndFollower(800, 1);
        series[1] = Arrays.stream(series[1]).map(value -> 5e6 + 1e4 * value).toArray();
        VarmaModel model = new ArmaFitter().fitJointly(List.of(series));

        assertThat(model.terms(0))
                .extracting(Term::name, Term::series, Term::lag)
                .containsExactly(tuple("ar", 0, 1), tuple("ar", 1, 1));
        assertThat(model.terms(1))
                .extracting(Term::name, Term::series, Term::lag)
                .containsExactly(tuple("ar", 1, 1));
        assertThat(model.terms(0).get(1).weight()).isCloseTo(0.7e-4, withinPercentage(10));
        assertThat(model.sigma(1)).isCloseTo(1e4, withinPercentage(6));
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void everyEstimatorFindsTheLead(Estimator estimator) {
        VarmaModel model = new ArmaFitter().withEstimator(estimator).fitJointly(List.of(leaderAndFollower(3000, 2)));
        assertThat(new double[] {model.sigma(0), model.sigma(1)}).containsExactly(new double[] {1, 1}, within(0.04));
    }

    @Test
    void findsAMovingAverage() {
        double[][] series = {Simulated.arma(new double[0], new double[] {0.8}, 1000, 3), Simulated.noise(1000, 4000)};
        VarmaModel model = new ArmaFitter().fitJointly(List.of(series));

        assertThat(model.terms(0))
                .filteredOn(term -> Math.abs(term.weight()) > 0.15)
                .extracting(Term::name, Term::series, Term::lag)
                .containsExactly(tuple("ma", 0, 1));
        assertThat(model.terms(1)).isEmpty();
    }

    @Test
    void keepsOnlyADriftThatIsReal() {
        double[] noise = Simulated.noise(400, 7000);
        double[][] series = {
            Simulated.summed(Simulated.noise(400, 8000)), Simulated.summed(Simulated.of(400, time -> 0.5 + noise[time]))
        };
        VarmaModel model = new ArmaFitter().fitJointly(List.of(series));

        assertThat(model.mean(0)).isZero();
        assertThat(model.mean(1)).isCloseTo(0.5, within(0.15));
    }

    @Test
    void intervalsHoldWhenOnlyOneSeriesIsDifferenced() {
        int held = 0;
        for (int seed = 0; seed < 200; seed++) {
            double[][] all = leaderAndFollower(305, 1000L * seed);
            all[0] = Simulated.summed(all[0]);
            double[][] seen = {Arrays.copyOf(all[0], 300), Arrays.copyOf(all[1], 300)};
            VarmaModel model = new ArmaFitter().withMaxAr(3).withMaxMa(1).fitJointly(List.of(seen));
            held += model.forecast(5).get(0).get(4).contains(all[0][304]) ? 1 : 0;
        }
        assertThat(held).isBetween(180, 197);
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.analytics.Simulated#awkward")
    void copesWithAwkwardAndRepeatedSeries(double[] values) {
        double[][] series = {values, Simulated.noise(values.length, 5000), values};
        for (ArmaFitter fitter : List.of(new ArmaFitter(), new ArmaFitter().withDifference(0))) {
            VarmaModel model = fitter.fitJointly(List.of(series));
            assertThat(model.isStationary() && model.isInvertible()).isTrue();
            model.forecast(10).forEach(steps -> assertFiniteAndOrdered(steps));
        }
    }

    @Property(tries = 60, seed = "6")
    void fitsShortSeries(
            @ForAll long seed,
            @ForAll @IntRange(min = 10, max = 40) int count,
            @ForAll @IntRange(min = 1, max = 12) int width) {
        double[][] series = IntStream.range(0, width)
                .mapToObj(row -> Simulated.noise(count, seed + 1000L * row))
                .toArray(double[][]::new);
        VarmaModel model = new ArmaFitter().fitJointly(List.of(series));

        assertThat(model.isStationary() && model.isInvertible()).isTrue();
        model.forecast(3).forEach(steps -> assertFiniteAndOrdered(steps));
    }

    @Test
    void refusesTooManyCandidates() {
        assertThatThrownBy(() -> new ArmaFitter().fitJointly(List.of(new double[21][100])))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("fewer lags");
    }
}
