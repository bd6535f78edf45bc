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
final class Scoring {
    private static final int MOST_STEPS = 25;
    private static final int MOST_HALVINGS = 20;

    /** A gain in −2·ln L too small to matter. */
    private static final double NEGLIGIBLE = 0.01;

    private final Family family;
    private final DMatrixRMaj atoms;
    private final double[] target;

    /** The atoms' inner products. Only the inverse link weighs the rows, and so must renew them at each step. */
    private DMatrixRMaj gram;

    private Point point;

    private record Point(double[] weights, double[] predictors, double[] means, double deviance) {}

    /** Takes atoms as rows, the first all 1, and starts from the intercept alone. */
    Scoring(Family family, DMatrixRMaj atoms, double[] target) {
        this.family = family;
        this.atoms = atoms;
        this.target = target;
        gram = gram(atoms);
        double[] weights = new double[atoms.numRows];
        weights[0] = family.link(Arrays.stream(target).average().orElseThrow());
        point = at(weights);
    }

    double[] weights() {
        return point.weights;
    }

    double[] means() {
        return point.means;
    }

    double deviance() {
        return point.deviance;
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
            double before = point.deviance;
            advance(SubsetFit.saturated(working()).weights());
            if (!(target.length * Math.log(before / point.deviance) > NEGLIGIBLE)) {
                return;
            }
        }
    }

    /** The least-squares problem that approximates the likelihood here. Its residuals are Pearson's. */
    NormalEquations working() {
        double[] working = new double[target.length];
        Arrays.setAll(
                working,
                row -> point.predictors[row] + (target[row] - point.means[row]) * family.slope(point.means[row]));
        if (family != Family.GAMMA_INVERSE) {
            return equations(atoms, working);
        }
        DMatrixRMaj weighted = atoms.copy();
        CommonOps_DDRM.multCols(weighted, point.means);
        Arrays.setAll(working, row -> working[row] * point.means[row]);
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

    /** Takes the longest of ever shorter steps towards these weights that gains. */
    void advance(double[] goal) {
        double[] from = point.weights;
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            double[] weights = new double[from.length];
            Arrays.setAll(weights, atom -> from[atom] + share * (goal[atom] - from[atom]));
            Point next = at(weights);
            if (next.deviance <= point.deviance) {
                point = next;
                return;
            }
        }
    }

    private Point at(double[] weights) {
        double[] predictors = CommonOps_DDRM.multTransA(atoms, DMatrixRMaj.wrap(weights.length, 1, weights), null).data;
        double[] means = new double[target.length];
        double deviance = 0;
        for (int row = 0; row < target.length; row++) {
            means[row] = family.mean(predictors[row]);
            deviance += family.deviance(target[row], means[row]);
        }
        return new Point(weights, predictors, means, deviance);
    }
}
