package dev.breakline.analytics.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Simulated;
import dev.breakline.analytics.trend.Trend.Knot;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrendFitterTest {
    private static final double[] ZIGZAG = Trend.line(
            List.of(new Knot(0, 0), new Knot(101, 5), new Knot(250, -3), new Knot(333, 4), new Knot(499, 1)));
    private static final int[] CORNERS = {0, 101, 250, 333, 499};

    private final TrendFitter fitter = new TrendFitter();

    @ParameterizedTest
    @EnumSource
    void recoversALineWithoutNoiseExactly(ResidualLaw law) {
        Trend trend = fitter.withResiduals(law).fit(ZIGZAG);
        assertThat(rows(trend)).isEqualTo(CORNERS);
        assertThat(trend.line()).containsExactly(ZIGZAG, within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void findsTheCornersUnderNoise(ResidualLaw law) {
        assertNearCorners(fitter.withResiduals(law).fit(Simulated.noisy(ZIGZAG, 0.3, 0, 1)), 4);
    }

    @ParameterizedTest
    @EnumSource
    void aConstantOrStraightSeriesHasOnlyItsEnds(ResidualLaw law) {
        for (double slope : new double[] {0, 0.1, -1e-3}) {
            for (double level : new double[] {0, 60_000.1}) {
                double[] values = Simulated.of(3000, row -> level + slope * row);
                Trend trend = fitter.withResiduals(law).fit(values);
                assertThat(trend.knots()).hasSize(2);
                assertThat(trend.line()).containsExactly(values, within(1e-8));
                assertThat(trend.noise().meanLogLikelihood()).isFinite();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-300, 0", "1e300, 0", "-1, 0", "0.01, 60000"})
    void unitsMakeNoDifference(double factor, double shift) {
        double[] values = Simulated.noisy(ZIGZAG, 0.3, 0, 2);
        assertThat(rows(fitter.fit(Simulated.rescaled(values, factor, shift)))).isEqualTo(rows(fitter.fit(values)));
    }

    @Test
    void badPrintsBendOnlyTheGaussianLine() {
        double[] values = Simulated.noisy(ZIGZAG, 0.3, 0, 3);
        for (int row = 20; row < values.length; row += 45) {
            values[row] += 8;
        }
        Trend trend = fitter.fit(values);
        assertThat(trend.line()).containsExactly(ZIGZAG, within(1.0));
        assertThat(trend.noise().law()).isEqualTo(ResidualLaw.LOMAX);
        assertThat(fitter.withResiduals(ResidualLaw.GAUSSIAN).fit(values).knots())
                .hasSizeGreaterThan(10);
    }

    @Test
    void fitsTheLomaxParametersAndChoosesEachLaw() {
        var random = new Random(4);
        Trend.Noise lomax = fitter.fit(Simulated.of(
                        20_000, row -> sign(random) * 6 * (Math.pow(random.nextDouble(), -1 / 3.0) - 1)))
                .noise();
        assertThat(lomax.law()).isEqualTo(ResidualLaw.LOMAX);
        assertThat(lomax.tailExponent()).isCloseTo(3, within(0.3));
        assertThat(lomax.scale()).isCloseTo(2, within(0.1));
        assertThat(lomax.meanLogLikelihood()).isCloseTo(-Math.log(4) - 4 / 3.0, within(0.03));
        double[] laplace = Simulated.of(5000, row -> sign(random) * random.nextExponential());
        assertThat(fitter.fit(laplace).noise().law()).isEqualTo(ResidualLaw.LAPLACE);
        double[] gaussian = Simulated.of(5000, row -> random.nextGaussian());
        assertThat(fitter.fit(gaussian).noise().law()).isEqualTo(ResidualLaw.GAUSSIAN);
    }

    @Test
    void correlatedNoiseIsNotTakenForTrends() {
        double[] values = Simulated.noisy(ZIGZAG, 0.3, 0.75, 5);
        Trend trend = fitter.fit(values);
        assertNearCorners(trend, 10);
        assertThat(trend.noise().memory()).isCloseTo(0.75, within(0.08));
        assertThat(fitter.withWhiteNoise(true).fit(values).knots()).hasSizeGreaterThan(15);
    }

    @Test
    void seriesShareCornersTooFaintForAnyOne() {
        List<double[]> series = IntStream.range(0, 12)
                .mapToObj(seed -> Simulated.rescaled(Simulated.noisy(ZIGZAG, 6, 0, seed), Math.pow(-10, seed), 0))
                .toList();
        List<Trend> trends = fitter.fitJointly(series);
        assertThat(trends).hasSize(12).allSatisfy(trend -> assertNearCorners(trend, 15));
        assertThat(trends.get(3).knots().get(1).value()).isCloseTo(-5000, within(2500.0));
    }

    @Test
    void followsUnevenTimes() {
        double[] times = Simulated.of(100, row -> 1.7e15 + 1e6 * row * row);
        double[] values = Simulated.of(100, row -> Math.abs(row * row - 3600));
        assertThat(rows(fitter.fit(times, values))).containsExactly(0, 60, 99);
    }

    @ParameterizedTest
    @EnumSource
    void drawsAnyNumberOfKnotsAskedFor(ResidualLaw law) {
        for (int rows = 2; rows <= 14; rows++) {
            for (double[] values : List.of(Simulated.walk(rows, rows), new double[rows])) {
                assertThat(rows(fitter.withResiduals(law).fit(values)))
                        .startsWith(0)
                        .endsWith(rows - 1);
                for (int knots = 2; knots <= rows; knots++) {
                    Trend trend = fitter.withResiduals(law).withKnots(knots).fit(values);
                    assertThat(rows(trend)).hasSize(knots).isSorted().doesNotHaveDuplicates();
                    assertThat(Arrays.stream(trend.line())).allMatch(Double::isFinite);
                }
            }
        }
    }

    @Test
    void namesWhatIsWrongWithTheInput() {
        assertThatThrownBy(() -> fitter.withKnots(4).fit(new double[3]))
                .isInstanceOf(FitException.class)
                .hasMessageContaining("4 knots");
        assertThatThrownBy(() -> fitter.fit(new double[] {1, Double.NaN, 2})).hasMessageContaining("index 1");
        assertThatThrownBy(() -> fitter.fit(new double[] {1, 1, 2}, new double[3]))
                .hasMessageContaining("rise");
        assertThatThrownBy(() -> fitter.fitJointly(List.of(new double[3], new double[4])))
                .hasMessageContaining("a value for every time");
    }

    private static int sign(Random random) {
        return random.nextBoolean() ? 1 : -1;
    }

    private static int[] rows(Trend trend) {
        return trend.knots().stream().mapToInt(Knot::index).toArray();
    }

    private static void assertNearCorners(Trend trend, int rows) {
        assertThat(rows(trend)).hasSameSizeAs(CORNERS);
        for (int k = 0; k < CORNERS.length; k++) {
            assertThat(rows(trend)[k]).isCloseTo(CORNERS[k], within(rows));
        }
    }
}
