package dev.breakline.analytics.glm;

import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Maximises a GLM's likelihood by Fisher scoring: repeated weighted least squares on a working target. The first atom
 * is the intercept. Steps are halved until they gain, which also keeps the predictor within the link's range.
 */
final class FisherScoring {
    private static final int MOST_STEPS = 25;
    private static final int MOST_HALVINGS = 20;

    /** A gain in −2·ln L too small to matter. */
    private static final double NEGLIGIBLE = 0.01;

    private final Family family;
    private final DMatrixRMaj atoms;
    private final double[] target;

    /** The atoms' inner products. Only the inverse link weighs the rows, and so must renew them at each step. */
    private DMatrixRMaj gram;

    private Iterate iterate;

    private record Iterate(double[] weights, double[] predictors, double[] means, double deviance) {}

    /** Takes atoms as rows, the first all 1, and starts from the intercept alone. */
    FisherScoring(Family family, DMatrixRMaj atoms, double[] target) {
        this.family = family;
        this.atoms = atoms;
        this.target = target;
        gram = gram(atoms);
        double[] weights = new double[atoms.numRows];
        weights[0] = family.link(Arrays.stream(target).average().orElseThrow());
        iterate = at(weights);
    }

    double[] weights() {
        return iterate.weights;
    }

    double[] means() {
        return iterate.means;
    }

    double deviance() {
        return iterate.deviance;
    }

    /** Step S0: moves towards the regression on the linked values, as far as that gains. */
    void start() {
        double[] linked = Arrays.stream(target).map(family::link).toArray();
        double[] weights = SubsetFit.saturated(equations(atoms, linked)).weights();
        if (family == Family.GAMMA_LOG) {
            // The mean of logarithms lies below the logarithm of the mean.
            double[] means = at(weights).means;
            weights[0] += Math.log(IntStream.range(0, target.length)
                    .mapToDouble(row -> target[row] / means[row])
                    .average()
                    .orElseThrow());
        }
        advance(weights);
    }

    /** Steps S1 and S4. */
    void maximise() {
        for (int step = 0; step < MOST_STEPS; step++) {
            double before = iterate.deviance;
            advance(SubsetFit.saturated(working()).weights());
            if (!(target.length * Math.log(before / iterate.deviance) > NEGLIGIBLE)) {
                return;
            }
        }
    }

    /** The least-squares problem that approximates the likelihood here. Its residuals are Pearson's. */
    NormalEquations working() {
        double[] working = new double[target.length];
        Arrays.setAll(
                working,
                row -> iterate.predictors[row] + (target[row] - iterate.means[row]) * family.slope(iterate.means[row]));
        if (family != Family.GAMMA_INVERSE) {
            return equations(atoms, working);
        }
        DMatrixRMaj weighted = atoms.copy();
        CommonOps_DDRM.multCols(weighted, iterate.means);
        Arrays.setAll(working, row -> working[row] * iterate.means[row]);
        gram = gram(weighted);
        return equations(weighted, working);
    }

    private NormalEquations equations(DMatrixRMaj rows, double[] values) {
        int size = rows.numRows;
        DMatrixRMaj moments = CommonOps_DDRM.mult(rows, DMatrixRMaj.wrap(values.length, 1, values), null);
        DMatrixRMaj products = new DMatrixRMaj(size + 1, size + 1);
        CommonOps_DDRM.insert(gram, products, 0, 0);
        CommonOps_DDRM.insert(moments, products, 0, size);
        CommonOps_DDRM.insert(DMatrixRMaj.wrap(1, size, moments.data), products, size, 0);
        products.set(
                size, size, Arrays.stream(values).map(value -> value * value).sum());
        return NormalEquations.ofProducts(products);
    }

    private static DMatrixRMaj gram(DMatrixRMaj rows) {
        DMatrixRMaj gram = new DMatrixRMaj(rows.numRows, rows.numRows);
        CommonOps_DDRM.multOuter(rows, gram);
        return gram;
    }

    /** Steps towards these weights, halving the step until the deviance does not rise. */
    void advance(double[] goal) {
        double[] from = iterate.weights;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            double[] weights = new double[from.length];
            Arrays.setAll(weights, atom -> from[atom] + share * (goal[atom] - from[atom]));
            Iterate next = at(weights);
            if (next.deviance <= iterate.deviance) {
                iterate = next;
                return;
            }
        }
    }

    private Iterate at(double[] weights) {
        double[] predictors = CommonOps_DDRM.multTransA(atoms, DMatrixRMaj.wrap(weights.length, 1, weights), null).data;
        double[] means = new double[target.length];
        double deviance = 0;
        for (int row = 0; row < target.length; row++) {
            means[row] = family.mean(predictors[row]);
            deviance += family.deviance(target[row], means[row]);
        }
        return new Iterate(weights, predictors, means, deviance);
    }
}
