package dev.breakline.analytics.internal.pursuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.breakline.analytics.Simulated;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class BasisPursuitTest {
    private static final int ROWS = 60;

    /** Correlated atoms, and a target made of the first two and noise. */
    private static DMatrixRMaj design(int atoms, long seed, double noise) {
        Random random = new Random(seed);
        DMatrixRMaj design = new DMatrixRMaj(atoms + 1, ROWS);
        for (int row = 0; row < ROWS; row++) {
            double common = random.nextGaussian();
            for (int atom = 0; atom < atoms; atom++) {
                design.set(atom, row, (atom + 1) * (common + 0.5 * random.nextGaussian()));
            }
            design.set(atoms, row, 3 * design.get(0, row) - design.get(1, row) + noise * random.nextGaussian());
        }
        return design;
    }

    @Property(tries = 50, seed = "1")
    void homotopyMeetsTheConditionsOfAnOptimum(@ForAll long seed, @ForAll @IntRange(min = 3, max = 80) int atoms) {
        NormalEquations equations = NormalEquations.ofRows(design(atoms, seed, 1));
        double[] costs = Simulated.of(atoms, atom -> 1 + atom % 3);
        double least = SubsetFit.saturated(equations).residual();
        double bound = least + 0.02 * (equations.product(atoms, atoms) - least);

        double[] weights = Homotopy.minimise(equations, costs, bound);

        double[] pulls = Simulated.of(
                atoms,
                atom -> (equations.product(atom, atoms)
                                - IntStream.range(0, atoms)
                                        .mapToDouble(other -> equations.product(atom, other) * weights[other])
                                        .sum())
                        / costs[atom]);
        double multiplier = Arrays.stream(pulls).map(Math::abs).max().orElseThrow();
        assertThat(BasisPursuit.residual(equations, weights)).isCloseTo(bound, withinPercentage(1e-4));
        for (int atom = 0; atom < atoms; atom++) {
            if (weights[atom] != 0) {
                assertThat(pulls[atom]).isCloseTo(Math.copySign(multiplier, weights[atom]), withinPercentage(1e-3));
            }
        }
    }

    @Property(tries = 50, seed = "2")
    void staysWithinTheTolerance(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int tolerance) {
        NormalEquations equations = NormalEquations.ofRows(design(20, seed, 1));
        SubsetFit fit = BasisPursuit.solve(equations, Simulated.of(20, atom -> atom + 1), tolerance);
        assertThat(fit.residual() - SubsetFit.saturated(equations).residual())
                .isBetween(-1e-6, 1.0 * tolerance * tolerance);
    }

    @Test
    void recoversASparseSolutionOfAnUnderdeterminedSystem() {
        NormalEquations equations = NormalEquations.ofRows(design(100, 3, 0));
        double[] weights = BasisPursuit.solve(equations, Simulated.of(100, atom -> atom + 1), 0.01)
                .weights();
        assertThat(weights).containsExactly(Arrays.copyOf(new double[] {3, -1}, 100), within(1e-6));
    }

    @Property(tries = 30, seed = "4")
    void sweepsAgreeWithADirectSolution(@ForAll long seed) {
        DMatrixRMaj design = design(6, seed, 1);
        SubsetFit fit = SubsetFit.saturated(NormalEquations.ofRows(design));
        fit.drop(5);
        fit.drop(3);
        fit.drop(4);
        double afterSwap = fit.residualIfSwapped(2, 4);
        DMatrixRMaj solution = new DMatrixRMaj(3, 1);
        CommonOps_DDRM.solve(
                CommonOps_DDRM.transpose(CommonOps_DDRM.extract(design, 0, 3, 0, ROWS), null),
                CommonOps_DDRM.transpose(CommonOps_DDRM.extract(design, 6, 7, 0, ROWS), null),
                solution);

        assertThat(fit.weights()).containsExactly(Arrays.copyOf(solution.data, 6), within(1e-9));
        fit.drop(2);
        fit.add(4);
        assertThat(fit.residual()).isCloseTo(afterSwap, withinPercentage(1e-7));
    }

    @Test
    void ignoresEmptyAndRepeatedAtoms() {
        double[] signal = Simulated.noise(ROWS, 5);
        DMatrixRMaj design = new DMatrixRMaj(new double[][] {new double[ROWS], signal, signal, signal});
        assertThat(BasisPursuit.select(NormalEquations.ofRows(design), ROWS).weights())
                .containsExactly(new double[] {0, 1, 0}, within(1e-9));
    }
}
