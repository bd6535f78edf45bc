package dev.breakline.analytics.ssa.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

class DecompositionTest {
    @Property(tries = 20, seed = "1")
    void equalsTheDiagonalAveragesOfTheTrajectoryMatrixsSvd(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 15) int window, @ForAll @IntRange(max = 40) int extra) {
        double[] values = Simulated.walk(2 * window + extra, seed);
        double[][] expected = plainComponents(values, window);
        var parts = new Decomposition(values, window);
        for (int i = 0; i < window; i++) {
            double[] weights = new double[window];
            weights[i] = 1;
            assertThat(parts.sum(weights)).containsExactly(expected[i], within(1e-7));
            for (int row = 0; row < values.length; row += 3) {
                assertThat(parts.componentsAt(row, window)[i]).isCloseTo(expected[i][row], within(1e-7));
            }
        }
    }

    @Property(tries = 8, seed = "2")
    void addingRowsAsTheyBreakSolvesTheWholeProgramme(@ForAll long seed) {
        int window = 12;
        double[] values = Simulated.noisy(80, 0.2, seed, i -> Simulated.wave(i, 30) + i / 40.0);
        double tolerance = Envelopes.tolerance(values, window);
        double[] weights = ComponentChoice.weights(new Decomposition(values, window), values, tolerance);

        double[][] components = plainComponents(values, window);
        var whole = new ExpressionsBasedModel();
        IntStream.range(0, window).forEach(i -> whole.addVariable().lower(0).weight(1));
        for (int row = 0; row < values.length; row++) {
            Expression sum =
                    whole.addExpression().lower(values[row] - tolerance).upper(values[row] + tolerance);
            for (int i = 0; i < window; i++) {
                sum.set(i, components[i][row]);
            }
        }
        assertThat(Arrays.stream(weights).sum()).isCloseTo(whole.minimise().getValue(), within(1e-5));
    }

    private static double[][] plainComponents(double[] values, int window) {
        int columns = values.length - window + 1;
        var trajectory = new DMatrixRMaj(window, columns);
        for (int row = 0; row < window; row++) {
            System.arraycopy(values, row, trajectory.data, row * columns, columns);
        }
        var left = new DMatrixRMaj(1, 1);
        var sizes = new DGrowArray();
        var right = new DMatrixRMaj(1, 1);
        SingularOps_DDRM.svd(trajectory, left, sizes, right);
        double[][] components = new double[window][values.length];
        for (int i = 0; i < window; i++) {
            for (int row = 0; row < window; row++) {
                for (int column = 0; column < columns; column++) {
                    int at = row + column;
                    int cells = Math.min(window, Math.min(at + 1, values.length - at));
                    components[i][at] += sizes.get(i) * left.get(row, i) * right.get(i, column) / cells;
                }
            }
        }
        return components;
    }
}
