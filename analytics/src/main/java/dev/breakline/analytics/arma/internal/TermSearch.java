package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.arma.internal.Likelihood.Estimate;
import dev.breakline.analytics.internal.pursuit.BasisPursuit;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the terms of an ARMA model. Basis pursuit and a few low orders give the starts; from the best, terms are added,
 * dropped and swapped while the penalised likelihood improves. Atoms are numbered as in {@link LagLayout}.
 */
final class TermSearch {
    private static final int[][] LOW_ORDERS = {{1, 1}, {2, 1}, {1, 2}};

    private static final double[] SEASONAL_STARTS = {0.3, -0.5};

    /** How many of the most promising neighbours are fitted in full before the search gives up. */
    private static final int TRIALS = 3;

    /** A neighbour is worth fitting if its first-order score is within this of the best. */
    private static final double BENEFIT_OF_DOUBT = 2;

    private static final int MOST_MOVES = 30;

    /**
     * A term's penalty as a share of the BIC's, and the factor on ln(lags) added for an isolated lag. Set by
     * simulation.
     */
    private static final double BIC_SHARE = 0.8;

    private static final double GAP_SURCHARGE = 3;

    private final double[] values;
    private final LagLayout layout;
    private final Likelihood likelihood;
    private final Set<BitSet> tried = new HashSet<>();
    private Estimate best;
    private double bestScore;

    private record Neighbour(BitSet terms, double expectedScore) {}

    /** Takes a series of mean 0 and of variance near 1. */
    TermSearch(double[] values, LagLayout layout) {
        this.values = values;
        this.layout = layout;
        likelihood = new Likelihood(values, layout);
        best = likelihood.maximise(new double[layout.size()]);
        bestScore = likelihood.deviance(best.squares());
        tried.add(new BitSet());
    }

    /** Returns the dense weights. */
    double[] run() {
        int arLags = layout.arLags();
        int maLags = layout.maLags();
        int skipped = Math.max(arLags, maLags);
        NormalEquations equations = new LaggedDesign()
                .lags(values, arLags)
                .lags(longArErrors(), maLags)
                .current(values)
                .from(skipped);
        int rows = values.length - skipped;
        for (int[] order : LOW_ORDERS) {
            BitSet terms = new BitSet();
            terms.set(0, Math.min(order[0], arLags));
            terms.set(arLags, arLags + Math.min(order[1], maLags));
            startFrom(fitOn(equations, terms).weights());
        }
        double[] prices = new double[arLags + maLags];
        Arrays.setAll(prices, atom -> price(atom, false));
        // Pursuit can settle on AR and MA terms that cancel, which building up from nothing avoids.
        for (SubsetFit start : List.of(BasisPursuit.select(equations, rows), new SubsetFit(equations))) {
            start.improve(rows, prices);
            startFrom(start.weights());
        }
        int moves = 0;
        while (moves < MOST_MOVES && move()) {
            moves++;
        }
        return best.weights();
    }

    /** Tries weights for the short lags alone, and with each seasonal term. */
    private void startFrom(double[] shortWeights) {
        consider(Arrays.copyOf(shortWeights, layout.size()));
        for (int atom = layout.shortLags(); atom < layout.size(); atom++) {
            double[] weights = Arrays.copyOf(shortWeights, layout.size());
            weights[atom] = SEASONAL_STARTS[atom - layout.shortLags()];
            consider(weights);
        }
    }

    /** The errors of a long autoregression stand in for the unknown shocks (Hannan and Rissanen 1982). */
    private double[] longArErrors() {
        int order = Math.min(values.length / 6, Math.max(10, layout.shortLags()));
        double[] weights = SubsetFit.saturated(
                        new LaggedDesign().lags(values, order).current(values).from(order))
                .weights();
        double[] errors = new double[values.length];
        Arrays.setAll(errors, time -> values[time] - Lags.weigh(weights, values, time));
        return errors;
    }

    private boolean move() {
        NormalEquations nearby = likelihood.linearisedAt(best);
        List<Neighbour> neighbours = promisingNeighbours(nearby);
        neighbours.sort(Comparator.comparingDouble(Neighbour::expectedScore));
        for (Neighbour neighbour : neighbours.subList(0, Math.min(TRIALS, neighbours.size()))) {
            if (consider(fitOn(nearby, neighbour.terms).weights())) {
                return true;
            }
        }
        return false;
    }

    private List<Neighbour> promisingNeighbours(NormalEquations nearby) {
        BitSet terms = termsOf(best.weights());
        SubsetFit fit = fitOn(nearby, terms);
        double unexplained = best.squares() - fit.residual();
        List<Neighbour> neighbours = new ArrayList<>();
        for (int atom = 0; atom < layout.size(); atom++) {
            BitSet toggled = flipped(terms, atom);
            propose(neighbours, toggled, fit.residualIfToggled(atom) + unexplained);
            for (int other = 0; fit.contains(atom) && other < layout.size(); other++) {
                if (!terms.get(other)) {
                    propose(neighbours, flipped(toggled, other), fit.residualIfSwapped(atom, other) + unexplained);
                }
            }
        }
        return neighbours;
    }

    private void propose(List<Neighbour> neighbours, BitSet terms, double squares) {
        double score = likelihood.deviance(Math.max(squares, Double.MIN_NORMAL)) + penalty(terms);
        if (score < bestScore + BENEFIT_OF_DOUBT && !tried.contains(terms)) {
            neighbours.add(new Neighbour(terms, score));
        }
    }

    /** Fits the terms of a rough model, unless that was done before, and returns whether they are the best yet. */
    private boolean consider(double[] roughWeights) {
        if (!tried.add(termsOf(roughWeights))) {
            return false;
        }
        Estimate estimate = likelihood.maximise(roughWeights);
        double score = likelihood.deviance(estimate.squares()) + penalty(termsOf(estimate.weights()));
        if (score < bestScore) {
            best = estimate;
            bestScore = score;
            return true;
        }
        return false;
    }

    private double penalty(BitSet terms) {
        double penalty = 0;
        for (int atom = terms.nextSetBit(0); atom >= 0; atom = terms.nextSetBit(atom + 1)) {
            penalty += price(atom, atom > 0 && terms.get(atom - 1));
        }
        int count = terms.cardinality();
        // The small-sample term of Hurvich and Tsai's corrected AIC.
        return penalty + 2.0 * count * (count + 1) / Math.max(1, values.length - count - 1);
    }

    /** An isolated lag, such as 9 without 8, is the best of many candidates, so it gets a higher penalty. */
    private double price(int atom, boolean followsAnother) {
        boolean adjoins = followsAnother || atom == 0 || atom == layout.arLags() || atom >= layout.shortLags();
        return BIC_SHARE * Math.log(values.length) + (adjoins ? 0 : GAP_SURCHARGE * Math.log(layout.shortLags()));
    }

    private static SubsetFit fitOn(NormalEquations equations, BitSet terms) {
        SubsetFit fit = new SubsetFit(equations);
        terms.stream().forEach(fit::add);
        return fit;
    }

    private static BitSet termsOf(double[] weights) {
        BitSet terms = new BitSet();
        for (int atom = 0; atom < weights.length; atom++) {
            terms.set(atom, weights[atom] != 0);
        }
        return terms;
    }

    private static BitSet flipped(BitSet terms, int atom) {
        BitSet flipped = (BitSet) terms.clone();
        flipped.flip(atom);
        return flipped;
    }
}
