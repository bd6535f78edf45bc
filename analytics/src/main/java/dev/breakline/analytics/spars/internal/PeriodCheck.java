package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.maths.Spectrum;
import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.spars.Periodicity;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The test of section 3.2. The linear block is a matrix C that moves the last L values on by a row. If it has learnt
 * the period T, then C to the power T changes nothing on the states that the signal visits: its eigenvalues there
 * cluster about 1. Where the period is not whole, T is its first multiple that nearly is.
 */
final class PeriodCheck {
    private static final int MOST_STATES = 32;
    /** Spreads the states over the period without falling in step with any cycle. */
    private static final double GOLDEN_RATIO = 1.618033988749895;
    /** Weaker directions are mostly noise. */
    private static final double TOLERANCE = 0.2;

    private PeriodCheck() {}

    static Periodicity of(LinearBlock block, double[] values, double period) {
        int rows = wholeCycles(period);
        var matrix = new LinearBlock(new SparseSum(block.lags(), block.sum().weights(), 0));
        double[][] basis = krylovBasis(block, values, rows);
        var section = new DMatrixRMaj(basis.length, basis.length);
        for (int column = 0; column < basis.length; column++) {
            double[] moved = continued(matrix, basis[column], rows);
            for (int row = 0; row < basis.length; row++) {
                section.set(row, column, Vectors.dot(basis[row], 0, moved, rows, block.reach()));
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(basis.length, false);
        if (basis.length == 0 || !eigen.decompose(section)) {
            return new Periodicity(period, 1);
        }
        double defect = IntStream.range(0, basis.length)
                .mapToObj(eigen::getEigenvalue)
                .mapToDouble(root -> Math.hypot(root.real - 1, root.imaginary))
                .max()
                .orElse(1);
        return new Periodicity(period, defect);
    }

    private static int wholeCycles(double period) {
        double rows = period;
        while (Math.abs(rows - Math.rint(rows)) > period / 100) {
            rows += period;
        }
        return (int) Math.round(rows);
    }

    /** An orthonormal basis of the block's states over one period after the series, taken about their mean. */
    private static double[][] krylovBasis(LinearBlock block, double[] values, int period) {
        int size = block.reach();
        double[] run = continued(block, Arrays.copyOfRange(values, values.length - size, values.length), size + period);
        double mean = Arrays.stream(run, size, size + period).average().orElse(0);
        int count = Math.min(2 * period, MOST_STATES);
        double[][] states = IntStream.range(0, count)
                .map(i -> size + (int) (period * (i * GOLDEN_RATIO % 1)))
                .mapToObj(from -> Arrays.stream(run, from, from + size)
                        .map(value -> value - mean)
                        .toArray())
                .toArray(double[][]::new);
        Spectrum spectrum = Spectrum.of(Arrays.stream(states)
                .map(one -> Arrays.stream(states)
                        .mapToDouble(other -> Vectors.dot(one, other))
                        .toArray())
                .toArray(double[][]::new));
        double[][] basis = new double[spectrum.rank(TOLERANCE)][size];
        for (int i = 0; i < basis.length; i++) {
            for (int state = 0; state < count; state++) {
                Vectors.add(spectrum.vectors()[i][state] / Math.sqrt(spectrum.values()[i]), states[state], basis[i], 0);
            }
        }
        return basis;
    }

    private static double[] continued(LinearBlock block, double[] start, int steps) {
        double[] run = Arrays.copyOf(start, start.length + steps);
        System.arraycopy(block.path(start, start.length, steps), 0, run, start.length, steps);
        return run;
    }
}
