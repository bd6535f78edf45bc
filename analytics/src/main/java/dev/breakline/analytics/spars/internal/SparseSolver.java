package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.maths.Spectrum;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * Vides's sparse least squares, with a free constant: take the minimum-norm solution on the leading singular vectors,
 * keep the coefficients above a threshold, solve again on those, and repeat until none is dropped.
 */
final class SparseSolver {
    /** Keeps equal columns solvable, and is too small to move any other solution. */
    private static final double RIDGE = 1e-13;

    private final double[][] columns;
    private final double[] means;
    private final double[][] crossProducts;
    private @Nullable Spectrum spectrum;

    SparseSolver(double[][] columns) {
        this.means = Arrays.stream(columns).mapToDouble(SparseSolver::mean).toArray();
        this.columns = Arrays.stream(columns).map(SparseSolver::centred).toArray(double[][]::new);
        crossProducts = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                crossProducts[i][j] = Vectors.dot(this.columns[i], this.columns[j]);
                crossProducts[j][i] = crossProducts[i][j];
            }
        }
    }

    Spectrum spectrum() {
        if (spectrum == null) {
            spectrum = Spectrum.of(crossProducts);
        }
        return spectrum;
    }

    /** The problem of explaining a target by the columns. */
    Problem explain(double[] target) {
        return new Problem(target);
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    private static double[] centred(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    final class Problem {
        private final double targetMean;
        private final double[] withTarget;

        private Problem(double[] target) {
            targetMean = mean(target);
            double[] centred = centred(target);
            withTarget = Arrays.stream(columns)
                    .mapToDouble(column -> Vectors.dot(column, centred))
                    .toArray();
        }

        /** Uses {@code rank} singular vectors, and the threshold that {@code mostTerms} coefficients pass at first. */
        SparseSum solve(int rank, int mostTerms) {
            double[] start = minimumNorm(rank);
            double[] sizes = Arrays.stream(start).map(Math::abs).sorted().toArray();
            double threshold = Math.max(1e-9, sizes[Math.max(0, sizes.length - mostTerms)]);
            int[] kept = IntStream.range(0, start.length)
                    .filter(i -> Math.abs(start[i]) >= threshold)
                    .limit(mostTerms)
                    .toArray();
            while (true) {
                SparseSum fit = leastSquares(kept);
                kept = IntStream.range(0, kept.length)
                        .filter(i -> Math.abs(fit.weights()[i]) >= threshold / 2)
                        .map(i -> fit.inputs()[i])
                        .toArray();
                if (kept.length == fit.inputs().length) {
                    return fit;
                }
            }
        }

        private double[] minimumNorm(int rank) {
            double[] solution = new double[columns.length];
            for (int i = 0; i < rank; i++) {
                double[] vector = spectrum().vectors()[i];
                Vectors.add(Vectors.dot(vector, withTarget) / spectrum().values()[i], vector, solution, 0);
            }
            return solution;
        }

        /** Adds the column that lowers the error most to those of a fit, or returns the fit if none does. */
        SparseSum extend(SparseSum fit) {
            int[] kept = fit.inputs();
            int best = -1;
            double bestGain = 0;
            var normal = new NormalSystem(kept);
            for (int column = 0; column < columns.length; column++) {
                double[] overlap = pick(crossProducts[column], kept);
                double own = crossProducts[column][column];
                double fresh = own - Vectors.dot(overlap, normal.solve(overlap));
                double left = withTarget[column] - Vectors.dot(overlap, fit.weights());
                if (fresh > 1e-10 * own && left * left / fresh > bestGain) {
                    bestGain = left * left / fresh;
                    best = column;
                }
            }
            return best < 0
                    ? fit
                    : leastSquares(IntStream.concat(Arrays.stream(kept), IntStream.of(best))
                            .sorted()
                            .toArray());
        }

        SparseSum leastSquares(int[] kept) {
            double[] weights = new NormalSystem(kept).solve(pick(withTarget, kept));
            return new SparseSum(kept, weights, targetMean - Vectors.dot(weights, pick(means, kept)));
        }
    }

    private static double[] pick(double[] values, int[] places) {
        double[] picked = new double[places.length];
        Arrays.setAll(picked, i -> values[places[i]]);
        return picked;
    }

    /** The factored cross products of some columns. */
    private final class NormalSystem {
        private final LinearSolverDense<DMatrixRMaj> cholesky;
        private final boolean solvable;

        NormalSystem(int[] kept) {
            var matrix = new DMatrixRMaj(kept.length, kept.length);
            for (int i = 0; i < kept.length; i++) {
                System.arraycopy(pick(crossProducts[kept[i]], kept), 0, matrix.data, i * kept.length, kept.length);
                matrix.add(i, i, RIDGE * matrix.get(i, i) + 1e-30);
            }
            cholesky = LinearSolverFactory_DDRM.chol(kept.length);
            solvable = kept.length > 0 && cholesky.setA(matrix);
        }

        double[] solve(double[] right) {
            var solution = new DMatrixRMaj(right.length, 1);
            if (solvable) {
                cholesky.solve(new DMatrixRMaj(right), solution);
            }
            return solution.data;
        }
    }
}
