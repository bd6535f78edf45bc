package dev.breakline.analytics.spars.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.breakline.analytics.Simulated;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseSolverTest {
    private final double[][] columns = IntStream.range(0, 20)
            .mapToObj(column -> Simulated.noisy(100, 1, 1000L * column * column, i -> column))
            .toArray(double[][]::new);
    private final double[] target = Simulated.of(100, i -> 7 + 2 * columns[3][i] - 0.5 * columns[11][i]);

    @Test
    void recoversAFewTermsAmongMany() {
        SparseSum fit = new SparseSolver(columns).explain(target).solve(20, 6);
        assertThat(fit.inputs()).containsExactly(3, 11);
        assertThat(fit.weights()).containsExactly(new double[] {2, -0.5}, within(1e-9));
        assertThat(fit.constant()).isCloseTo(7, within(1e-9));
    }

    @Test
    void addsTheStrongestColumnFirst() {
        var problem = new SparseSolver(columns).explain(target);
        SparseSum one = problem.extend(problem.leastSquares(new int[0]));
        assertThat(one.inputs()).containsExactly(3);
        assertThat(problem.extend(one).inputs()).containsExactly(3, 11);
    }

    @Test
    void equalColumnsAreNoObstacle() {
        columns[4] = columns[3];
        var solver = new SparseSolver(columns);
        assertThat(solver.spectrum().rank()).isEqualTo(19);
        double[] weights = solver.explain(target).solve(19, 3).dense(0, 20);
        assertThat(weights[3] + weights[4]).isCloseTo(2, within(1e-9));
    }
}
