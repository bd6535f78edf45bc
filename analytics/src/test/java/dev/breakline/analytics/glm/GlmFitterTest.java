package dev.breakline.analytics.glm;

import static dev.breakline.analytics.Forecasts.assertFiniteAndOrdered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class GlmFitterTest {
    private static double[][] noise(int columns, int rows) {
        return IntStream.range(0, columns)
                .mapToObj(column -> Simulated.noise(rows, 1000L * column))
                .toArray(double[][]::new);
    }

    private static double draw(Family family, double mean, RandomDataGenerator random) {
        return family.isGamma() ? mean * random.nextGamma(25, 1 / 25.0) : mean + 0.2 * random.nextGaussian();
    }

    private static int[] kept(GlmModel model) {
        return IntStream.range(0, model.weights().length)
                .filter(term -> model.weights()[term] != 0)
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void findsTwoTermsInADesignOfRankSix(Family family) {
        double[][] base = noise(6, 2000);
        double[][] design = new double[40][];
        Arrays.setAll(
                design,
                term -> term >= 36
                        ? base[term - 34]
                        : Simulated.of(
                                2000,
                                row -> base[0][row] * Math.cos(Math.toRadians(5 * term))
                                        + base[1][row] * Math.sin(Math.toRadians(5 * term))));
        RandomDataGenerator random = new RandomDataGenerator(1);
        double[] target = Simulated.of(
                2000, row -> draw(family, family.mean(4 + 0.6 * design[12][row] - 0.3 * design[38][row]), random));

        GlmModel model = new GlmFitter().withFamily(family).fit(target, List.of(design));

        assertThat(kept(model)).containsExactly(12, 38);
        assertThat(model.intercept()).isCloseTo(4, withinPercentage(2));
        assertThat(model.weights()[12]).isCloseTo(0.6, within(3 * model.standardErrors()[12]));
        assertThat(model.standardErrors()[12])
                .isCloseTo((family == Family.GAMMA_INVERSE ? 0.76 : 0.2) / Math.sqrt(2000), withinPercentage(15));
        assertThat(model.sigma()).isCloseTo(0.2, within(0.01));
        assertThat(IntStream.range(0, 2000)
                        .filter(row -> model.predict(Simulated.of(40, term -> design[term][row]))
                                .contains(target[row]))
                        .count())
                .isBetween(1870L, 1930L);
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN_IDENTITY", "GAMMA_LOG"})
    void takesMoreCovariatesThanRows(Family family) {
        double[][] design = noise(200, 60);
        RandomDataGenerator random = new RandomDataGenerator(2);
        double[] target =
                Simulated.of(60, row -> draw(family, family.mean(design[7][row] - 0.7 * design[150][row]), random));
        assertThat(kept(new GlmFitter().withFamily(family).fit(target, List.of(design))))
                .containsExactly(7, 150);
    }

    @ParameterizedTest
    @MethodSource("dev.breakline.analytics.Simulated#awkward")
    void copesWithAwkwardSeries(double[] values) {
        double[][] covariates = {new double[values.length], Simulated.noise(values.length, 5000)};
        boolean positive = Arrays.stream(values).allMatch(value -> value > 0);
        for (Family family : positive ? Family.values() : new Family[] {Family.GAUSSIAN_IDENTITY}) {
            assertFiniteAndOrdered(new GlmFitter()
                    .withFamily(family)
                    .fitLagged(values, List.of(covariates), 3, 1)
                    .forecast(3));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN_IDENTITY", "GAMMA_LOG"})
    void forecastsFromLagsAndKnownCovariatesAroundAGap(Family family) {
        double[] outside = Simulated.noise(1002, 3);
        double[] target = new double[1000];
        RandomDataGenerator random = new RandomDataGenerator(3);
        Arrays.setAll(
                target,
                row -> row == 0
                        ? 1
                        : draw(family, family.mean(0.8 * family.link(target[row - 1]) + outside[row]), random));
        target[500] = Double.NaN;

        LaggedGlmModel glm = new GlmFitter().withFamily(family).fitLagged(target, List.of(outside), 4, 2);
        Prediction second = glm.forecast(2).get(1);

        assertThat(glm.rows()).isEqualTo(991);
        assertThat(glm.terms())
                .extracting(Term::name, Term::lag)
                .containsExactly(tuple("ar", 1), tuple("covariate", 0));
        assertThat(family.link(second.value()))
                .isCloseTo(0.64 * family.link(target[999]) + 0.8 * outside[1000] + outside[1001], within(0.06));
        assertThat(family.link(second.high()) - family.link(second.low()))
                .isCloseTo(2 * 1.96 * 0.2 * Math.hypot(1, 0.8), withinPercentage(8));
    }

    @Test
    void refusesAGammaTargetThatIsNotPositive() {
        assertThatThrownBy(() ->
                        new GlmFitter().withFamily(Family.GAMMA_LOG).fit(new double[20], List.of(new double[0][])))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("positive");
    }
}
