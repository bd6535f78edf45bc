package dev.breakline.analytics.internal.pursuit;

import java.util.Arrays;

/**
 * BPA4, the four-step basis pursuit of Veselý, as in section 2.4 of Tonner's thesis on overcomplete time series models.
 */
public final class BasisPursuit {
    private BasisPursuit() {}

    /**
     * Chooses atoms for a noisy target. The tolerance is the distance by which noise alone moves the full fit, and each
     * atom costs its norm, so the choice does not depend on anyone's units.
     */
    public static SubsetFit select(NormalEquations equations, double observations) {
        SubsetFit full = SubsetFit.saturated(equations);
        double noiseVariance = full.residual() / Math.max(1, observations - full.size());
        double[] norms = new double[equations.atoms()];
        Arrays.setAll(norms, atom -> Math.sqrt(equations.product(atom, atom)));
        return pursue(equations, norms, full.residual(), 2 * noiseVariance * full.size());
    }

    /**
     * Returns the least-squares fit on a few atoms that stays within a tolerance of the fit on all of them.
     *
     * @param costs each atom's positive factor in the ℓ1 norm
     * @param tolerance ε, the Euclidean distance allowed between the two fitted targets
     */
    public static SubsetFit solve(NormalEquations equations, double[] costs, double tolerance) {
        return pursue(equations, costs, SubsetFit.saturated(equations).residual(), tolerance * tolerance);
    }

    /**
     * Step A1, the full fit, enters only by its residual: by Pythagoras, another fit's squared distance from it is the
     * excess of that fit's residual.
     */
    private static SubsetFit pursue(
            NormalEquations equations, double[] costs, double leastResidual, double squaredTolerance) {
        double[] weights = Homotopy.minimise(equations, costs, leastResidual + squaredTolerance / 4); // A2, within ε/2
        threshold(equations, costs, weights, leastResidual + squaredTolerance); // A3
        SubsetFit refit = new SubsetFit(equations); // A4
        for (int atom = 0; atom < weights.length; atom++) {
            if (weights[atom] != 0) {
                refit.add(atom);
            }
        }
        return refit;
    }

    /** Zeroes the smallest weights for as long as the residual stays within the bound. */
    private static void threshold(NormalEquations equations, double[] costs, double[] weights, double residualBound) {
        for (int atom = smallest(weights, costs); atom >= 0; atom = smallest(weights, costs)) {
            double weight = weights[atom];
            weights[atom] = 0;
            if (residual(equations, weights) > residualBound) {
                weights[atom] = weight;
                return;
            }
        }
    }

    private static int smallest(double[] weights, double[] costs) {
        int smallest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int atom = 0; atom < weights.length; atom++) {
            double size = Math.abs(weights[atom]) * costs[atom];
            if (weights[atom] != 0 && size < least) {
                least = size;
                smallest = atom;
            }
        }
        return smallest;
    }

    static double residual(NormalEquations equations, double[] weights) {
        int target = weights.length;
        double sum = equations.product(target, target);
        for (int atom = 0; atom < target; atom++) {
            if (weights[atom] != 0) {
                double fitted = 0;
                for (int other = 0; other < target; other++) {
                    fitted += equations.product(atom, other) * weights[other];
                }
                sum += weights[atom] * (fitted - 2 * equations.product(atom, target));
            }
        }
        return sum;
    }
}
