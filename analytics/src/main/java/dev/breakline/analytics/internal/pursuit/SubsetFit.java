package dev.breakline.analytics.internal.pursuit;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The least-squares fit on a changing subset of the atoms. Adding or dropping one is a single sweep (Goodnight 1979),
 * after which the effect of every next move can be read off. An atom that the others already span is never added, so
 * a rank-deficient design is harmless.
 */
public final class SubsetFit {
    /** An atom with less than this share of its squared norm outside the subset's span counts as inside it. */
    private static final double COLLINEAR = 1e-9;

    /** Smaller shares of the target's squared norm are rounding error. */
    private static final double EXACT = 1e-13;

    private final NormalEquations equations;
    private final int target;
    private final int width;
    private final double[][] table;
    private final double[] pivotRow;
    private final boolean[] chosen;
    private int size;

    /** Starts with no atoms. */
    public SubsetFit(NormalEquations equations) {
        this.equations = equations;
        target = equations.atoms();
        width = target + 1;
        table = equations.copyOfProducts();
        pivotRow = new double[width];
        chosen = new boolean[target];
    }

    /** Returns the fit on as many atoms as are independent, taking the least collinear first. */
    public static SubsetFit saturated(NormalEquations equations) {
        SubsetFit fit = new SubsetFit(equations);
        while (true) {
            int best = -1;
            for (int atom = 0; atom < fit.target; atom++) {
                if (fit.canAdd(atom) && (best < 0 || fit.novelty(atom) > fit.novelty(best))) {
                    best = atom;
                }
            }
            if (best < 0) {
                return fit;
            }
            fit.add(best);
        }
    }

    public boolean contains(int atom) {
        return chosen[atom];
    }

    /** The number of atoms in the subset. */
    public int size() {
        return size;
    }

    /** Adds an atom, unless the subset already spans it. */
    public void add(int atom) {
        if (canAdd(atom)) {
            sweep(atom);
        }
    }

    /** Drops an atom, if the subset has it. */
    public void drop(int atom) {
        if (chosen[atom]) {
            sweep(atom);
        }
    }

    /** The sum of the squared residuals. */
    public double residual() {
        return Math.max(entry(target, target), roundingError());
    }

    /** The sum of the squared residuals if this atom were added or, being in the subset, dropped. */
    public double residualIfToggled(int atom) {
        if (!chosen[atom] && !canAdd(atom)) {
            return residual();
        }
        double product = entry(atom, target);
        return Math.max(entry(target, target) - product * product / entry(atom, atom), roundingError());
    }

    /** A weight for each atom, exactly 0 outside the subset. */
    public double[] weights() {
        double[] weights = new double[target];
        for (int atom = 0; atom < target; atom++) {
            weights[atom] = chosen[atom] ? entry(atom, target) : 0;
        }
        return weights;
    }

    /** The variance of a chosen atom's weight, for noise of variance 1. */
    public double weightVariance(int atom) {
        return -entry(atom, atom);
    }

    /**
     * Adds, drops and swaps atoms, the best move first, while that lowers {@code observations · ln(residual)} plus the
     * prices of the atoms kept. A price of {@code ln(observations)} makes this the BIC; an infinite one bars the atom.
     */
    public void improve(double observations, double[] prices) {
        new Stepwise(this, observations, prices).run();
    }

    /** The sum of the squared residuals if an atom of the subset gave way to one outside it. */
    public double residualIfSwapped(int leaving, int entering) {
        double factor = entry(entering, leaving) / entry(leaving, leaving);
        double norm = entry(entering, entering) - factor * entry(entering, leaving);
        double product = entry(entering, target) - factor * entry(leaving, target);
        double gain = norm > COLLINEAR * equations.product(entering, entering) ? product * product / norm : 0;
        return Math.max(residualIfToggled(leaving) - gain, roundingError());
    }

    /** The problem that remains for the other atoms, in their order, once those of the subset are fitted. */
    public NormalEquations remainder() {
        int[] others = IntStream.range(0, width)
                .filter(row -> row == target || !chosen[row])
                .toArray();
        return NormalEquations.ofProducts(new DMatrixRMaj(table)).restrictedTo(others);
    }

    boolean canAdd(int atom) {
        return !chosen[atom] && novelty(atom) > COLLINEAR;
    }

    /** Minus the inverse Gram matrix inside the subset, residual products outside it, and regression weights across. */
    double entry(int row, int column) {
        return table[row][column];
    }

    private double novelty(int atom) {
        return entry(atom, atom) / equations.product(atom, atom);
    }

    private double roundingError() {
        return EXACT * equations.product(target, target);
    }

    private void sweep(int atom) {
        System.arraycopy(table[atom], 0, pivotRow, 0, width);
        double inverse = 1 / pivotRow[atom];
        double sign = chosen[atom] ? -1 : 1;
        for (int row = 0; row < width; row++) {
            double factor = pivotRow[row] * inverse;
            double[] entries = table[row];
            for (int column = 0; column < width; column++) {
                entries[column] -= factor * pivotRow[column];
            }
        }
        for (int other = 0; other < width; other++) {
            table[other][atom] = sign * pivotRow[other] * inverse;
            table[atom][other] = sign * pivotRow[other] * inverse;
        }
        table[atom][atom] = -inverse;
        chosen[atom] = !chosen[atom];
        size += chosen[atom] ? 1 : -1;
    }
}
