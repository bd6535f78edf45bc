package dev.breakline.analytics.trend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The constant-time formulas against a dense regression, on uneven times and with the noise's memory as parameter. */
class WeightedSeriesTest {
    private static final int ROWS = 40;
    private static final int[] JOINS = {0, 1, 9, 10, 25, 31, 39};

    private final double[] times = new Random(1).doubles(ROWS, 0, 100).sorted().toArray();
    private final double[] values = Simulated.walk(ROWS, 2);

    private record Dense(RealVector levels, double squares) {}

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void valuesAreTheLeastSquaresOnes(double memory) {
        assertThat(regression(memory).valuesAt(JOINS))
                .containsExactly(dense(JOINS, memory).levels.toArray(), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void significanceIsTheIncreaseInErrorAfterARefit(double memory) {
        var chain = new JoinChain(regression(memory), JOINS);
        for (int j = 1; j < JOINS.length - 1; j++) {
            int row = JOINS[j];
            int[] without = Arrays.stream(JOINS).filter(join -> join != row).toArray();
            double increase = dense(without, memory).squares - dense(JOINS, memory).squares;
            assertThat(chain.significance(j - 1, j, j + 1)).isCloseTo(increase, within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8})
    void aSweepPutsEachJoinWhereTryingEveryRowWould(double memory) {
        int[] expected = JOINS.clone();
        for (int j = 1; j < expected.length - 1; j++) {
            int join = j;
            expected[j] = IntStream.range(expected[j - 1] + 1, expected[j + 1])
                    .boxed()
                    .min(Comparator.comparingDouble(row -> {
                        int[] moved = expected.clone();
                        moved[join] = row;
                        return dense(moved, memory).squares;
                    }))
                    .orElseThrow();
        }
        assertThat(JoinSweep.move(List.of(regression(memory)), JOINS))
                .isEqualTo(expected)
                .isNotEqualTo(JOINS);
    }

    private WeightedSeries regression(double memory) {
        var regression = new WeightedSeries(times, values);
        regression.assume(FittedLaw.gaussian(1), memory, new double[0]);
        return regression;
    }

    private Dense dense(int[] joins, double memory) {
        RealMatrix tents = MatrixUtils.createRealMatrix(ROWS, joins.length);
        for (int j = 1; j < joins.length; j++) {
            for (int row = joins[j - 1]; row <= joins[j]; row++) {
                double share = (times[row] - times[joins[j - 1]]) / (times[joins[j]] - times[joins[j - 1]]);
                tents.setEntry(row, j - 1, 1 - share);
                tents.setEntry(row, j, share);
            }
        }
        RealMatrix whiten = MatrixUtils.createRealIdentityMatrix(ROWS);
        whiten.setEntry(0, 0, Math.sqrt(1 - memory * memory));
        IntStream.range(1, ROWS).forEach(row -> whiten.setEntry(row, row - 1, -memory));
        RealMatrix design = whiten.multiply(tents);
        RealVector target = whiten.operate(new ArrayRealVector(values));
        RealVector levels = new QRDecomposition(design).getSolver().solve(target);
        return new Dense(levels, Math.pow(design.operate(levels).getDistance(target), 2));
    }
}
