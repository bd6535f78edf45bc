package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.pursuit.BasisPursuit;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The estimators of Tonner's thesis, section 3.3: BPA4 on the moment system b = Rξ (equation 3.4, or its block form for
 * several series). Nothing keeps the result stationary or invertible. Weights are laid out as {@link
 * VectorRecursion#of} reads them.
 */
final class MomentEstimator {
    private static final int MOST_ROUNDS = 20;
    private static final double SETTLED = 1e-3;

    /** Keeps the covariances of a constant or repeated series positive definite. */
    private static final double JITTER = 1e-9;

    private final double[][] values;
    private final int series;
    private final int arLags;
    private final int maLags;
    private final int depth;

    /** γ(h), the covariance of the values with those h bars before. */
    private final DMatrixRMaj[] autocovariances;

    /** Takes series of mean 0 and variance 1, a row each. */
    MomentEstimator(double[][] values, int arLags, int maLags) {
        this.values = values;
        this.arLags = arLags;
        this.maLags = maLags;
        series = values.length;
        depth = Math.max(Math.max(arLags, maLags), Math.min(arLags + maLags, values[0].length / 4));
        autocovariances = covariances(values, values, depth);
    }

    /** Steps 1 to 3: ψ and the shocks' covariance come from the innovations algorithm. */
    double[][] single() {
        return solve(innovations());
    }

    /**
     * Step 4: re-estimates ψ from the model's own errors until the weights converge. Otherwise returns the single fit.
     */
    double[][] iterated() {
        double[][] first = single();
        double[][] weights = first;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            VectorRecursion recursion = VectorRecursion.of(weights, arLags, maLags);
            if (!(recursion.maRadius() < 1)) {
                break;
            }
            double[][] shocks = recursion.shocks(values);
            DMatrixRMaj[] responses = covariances(values, shocks, maLags);
            responses[0] = covariances(shocks, shocks, 0)[0];
            double[][] next = solve(responses);
            if (MatrixFeatures_DDRM.isIdentical(new DMatrixRMaj(next), new DMatrixRMaj(weights), SETTLED)) {
                return next;
            }
            weights = next;
        }
        return first;
    }

    /**
     * Returns ψ(k)·Σ, the covariance of the values with the shocks k bars before. The innovations algorithm is the
     * Cholesky factorisation of the values' block Toeplitz covariance matrix; its last block row holds the answer.
     */
    private DMatrixRMaj[] innovations() {
        int size = series * (depth + 1);
        DMatrixRMaj toeplitz = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                toeplitz.set(
                        row, column, autocovariance(row % series, column % series, row / series - column / series));
            }
            toeplitz.add(row, row, JITTER);
        }
        CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
        if (!cholesky.decompose(toeplitz)) {
            throw new FitException("the autocovariances are singular");
        }
        DMatrixRMaj factor = cholesky.getT(null);
        DMatrixRMaj last = block(factor, depth, depth);
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(last, last, null);
        DMatrixRMaj[] responses = new DMatrixRMaj[maLags + 1];
        for (int lag = 0; lag <= maLags; lag++) {
            DMatrixRMaj inverse = block(factor, depth - lag, depth - lag);
            CommonOps_DDRM.invert(inverse);
            DMatrixRMaj psi = CommonOps_DDRM.mult(block(factor, depth, depth - lag), inverse, null);
            responses[lag] = CommonOps_DDRM.mult(psi, covariance, null);
        }
        return responses;
    }

    private DMatrixRMaj block(DMatrixRMaj matrix, int row, int column) {
        return CommonOps_DDRM.extract(matrix, row * series, (row + 1) * series, column * series, (column + 1) * series);
    }

    private double[][] solve(DMatrixRMaj[] responses) {
        int atoms = series * (arLags + maLags);
        DMatrixRMaj system = new DMatrixRMaj(atoms + 1, atoms);
        double[] norms = new double[atoms];
        for (int row = 0; row < atoms; row++) {
            for (int column = 0; column < atoms; column++) {
                system.set(row, column, moment(atom(row), atom(column), responses));
            }
            norms[row] = Math.sqrt(system.get(row, row) + JITTER);
        }
        double[][] weights = new double[series][];
        for (int target = 0; target < series; target++) {
            for (int column = 0; column < atoms; column++) {
                system.set(atoms, column, moment(new Atom(false, target, 0), atom(column), responses));
            }
            // The thesis leaves ε open. This is the sampling error of b.
            double tolerance = Math.sqrt(responses[0].get(target, target) * atoms / values[0].length);
            weights[target] = BasisPursuit.solve(NormalEquations.ofRows(system), norms, tolerance)
                    .weights();
        }
        return weights;
    }

    private record Atom(boolean shock, int series, int lag) {}

    private Atom atom(int index) {
        int shock = index - series * arLags;
        return shock < 0
                ? new Atom(false, index / arLags, index % arLags + 1)
                : new Atom(true, shock / maLags, shock % maLags + 1);
    }

    private double moment(Atom first, Atom second, DMatrixRMaj[] responses) {
        int gap = second.lag - first.lag;
        if (!second.shock) {
            return first.shock ? moment(second, first, responses) : autocovariance(first.series, second.series, gap);
        }
        return gap < 0 || (first.shock && gap > 0) ? 0 : responses[gap].get(first.series, second.series);
    }

    private double autocovariance(int first, int second, int gap) {
        return gap >= 0 ? autocovariances[gap].get(first, second) : autocovariances[-gap].get(second, first);
    }

    private static DMatrixRMaj[] covariances(double[][] later, double[][] earlier, int lags) {
        int count = later[0].length;
        DMatrixRMaj present = new DMatrixRMaj(later);
        DMatrixRMaj past = new DMatrixRMaj(earlier);
        DMatrixRMaj[] covariances = new DMatrixRMaj[lags + 1];
        for (int lag = 0; lag <= lags; lag++) {
            covariances[lag] = CommonOps_DDRM.multTransB(
                    CommonOps_DDRM.extract(present, 0, later.length, lag, count),
                    CommonOps_DDRM.extract(past, 0, later.length, 0, count - lag),
                    null);
            CommonOps_DDRM.divide(covariances[lag], count);
        }
        return covariances;
    }
}
