package dev.breakline.analytics.internal.pursuit;

/** A greedy descent on an information criterion, over the subsets one move apart. */
final class Stepwise {
    private static final double LEAST_GAIN = 1e-6;

    private final SubsetFit fit;
    private final double observations;
    private final double[] prices;

    Stepwise(SubsetFit fit, double observations, double[] prices) {
        this.fit = fit;
        this.observations = observations;
        this.prices = prices;
    }

    void run() {
        int movesLeft = 4 * prices.length;
        while (movesLeft > 0 && (toggle() || swap())) {
            movesLeft--;
        }
    }

    private boolean toggle() {
        int best = -1;
        double bestGain = LEAST_GAIN;
        boolean hasRoom = fit.size() < observations / 2;
        for (int atom = 0; atom < prices.length; atom++) {
            if (fit.contains(atom) || (hasRoom && fit.canAdd(atom))) {
                double gain = gain(fit.residualIfToggled(atom)) + (fit.contains(atom) ? prices[atom] : -prices[atom]);
                if (gain > bestGain) {
                    bestGain = gain;
                    best = atom;
                }
            }
        }
        if (best < 0) {
            return false;
        }
        if (fit.contains(best)) {
            fit.drop(best);
        } else {
            fit.add(best);
        }
        return true;
    }

    /** Of two collinear atoms, the better one cannot replace the other by a single addition or removal. */
    private boolean swap() {
        int bestLeaving = -1;
        int bestEntering = -1;
        double bestGain = LEAST_GAIN;
        for (int leaving = 0; leaving < prices.length; leaving++) {
            for (int entering = 0; fit.contains(leaving) && entering < prices.length; entering++) {
                if (!fit.contains(entering)) {
                    double gain = gain(fit.residualIfSwapped(leaving, entering)) + prices[leaving] - prices[entering];
                    if (gain > bestGain) {
                        bestGain = gain;
                        bestLeaving = leaving;
                        bestEntering = entering;
                    }
                }
            }
        }
        if (bestLeaving < 0) {
            return false;
        }
        fit.drop(bestLeaving);
        fit.add(bestEntering);
        return true;
    }

    private double gain(double newResidual) {
        return observations * Math.log(fit.residual() / newResidual);
    }
}
