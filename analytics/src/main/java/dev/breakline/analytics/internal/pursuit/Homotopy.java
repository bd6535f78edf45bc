package dev.breakline.analytics.internal.pursuit;

import java.util.Arrays;

/**
 * The least weighted ℓ1 norm under a bound on the residual, found exactly by following the piecewise linear path of
 * solutions as the norm's multiplier falls (Osborne, Presnell and Turlach 2000).
 */
final class Homotopy {
    private final SubsetFit fit;
    private final double[] costs;
    private final int target;

    /** For each chosen atom, its cost with the sign of its weight. */
    private final double[] signedCosts;

    /**
     * The derivative, by the multiplier, of each chosen atom's weight and of each other atom's product with the
     * residual.
     */
    private final double[] slopes;

    private double multiplier = Double.POSITIVE_INFINITY;

    private record Turn(int atom, double multiplier, double sign) {}

    private Homotopy(NormalEquations equations, double[] costs) {
        this.costs = costs;
        fit = new SubsetFit(equations);
        target = equations.atoms();
        signedCosts = new double[target];
        slopes = new double[target];
    }

    /** Returns the weights of least Σ cost·|weight| whose squared residuals sum to at most the bound. */
    static double[] minimise(NormalEquations equations, double[] costs, double residualBound) {
        return new Homotopy(equations, costs).followTo(residualBound);
    }

    private double[] followTo(double residualBound) {
        if (fit.residual() <= residualBound) {
            return fit.weights();
        }
        for (int turns = 0; ; turns++) {
            double curvature = updateSlopes();
            Turn turn = nextTurn();
            double room = residualBound - fit.residual();
            if (room >= 0 && curvature > 0 && room >= curvature * turn.multiplier * turn.multiplier) {
                return weightsAt(Math.min(multiplier, Math.sqrt(room / curvature)));
            }
            if (turn.atom < 0 || turns > 20 * target) {
                return weightsAt(turn.multiplier);
            }
            multiplier = turn.multiplier;
            signedCosts[turn.atom] = turn.sign * costs[turn.atom];
            if (turn.sign == 0) {
                fit.drop(turn.atom);
            } else {
                fit.add(turn.atom);
            }
        }
    }

    /** Returns c such that the residual on this piece of the path is the subset's own plus c·multiplier². */
    private double updateSlopes() {
        Arrays.fill(slopes, 0);
        for (int chosen = 0; chosen < target; chosen++) {
            for (int atom = 0; signedCosts[chosen] != 0 && atom < target; atom++) {
                slopes[atom] += fit.entry(chosen, atom) * signedCosts[chosen];
            }
        }
        double curvature = 0;
        for (int atom = 0; atom < target; atom++) {
            curvature -= slopes[atom] * signedCosts[atom];
        }
        return curvature;
    }

    /** The largest multiplier at which a weight reaches zero or another atom becomes worth its cost. */
    private Turn nextTurn() {
        Turn next = new Turn(-1, 0, 0);
        for (int atom = 0; atom < target; atom++) {
            double atZero = fit.entry(atom, target);
            double at = 0;
            double sign = 0;
            if (fit.contains(atom) && atZero * signedCosts[atom] < 0) {
                at = -atZero / slopes[atom];
            } else if (fit.canAdd(atom)) {
                sign = Math.signum(atZero);
                at = Math.abs(atZero) / (costs[atom] - sign * slopes[atom]);
            }
            if (at > next.multiplier) {
                next = new Turn(atom, Math.min(at, multiplier), sign);
            }
        }
        return next;
    }

    private double[] weightsAt(double at) {
        double[] weights = fit.weights();
        for (int atom = 0; atom < target; atom++) {
            if (fit.contains(atom)) {
                weights[atom] += at * slopes[atom];
            }
        }
        return weights;
    }
}
