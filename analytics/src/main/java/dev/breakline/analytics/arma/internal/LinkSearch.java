package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.pursuit.BasisPursuit;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the terms of a VARMA model, equation by equation, by basis pursuit and then BIC. A long autoregression gives
 * the first shocks (Hannan and Rissanen 1982) and each model the next; of these models and a plain autoregression, the
 * one whose own errors score best is kept.
 */
final class LinkSearch {
    private static final int ROUNDS = 3;
    private static final double AR_RADIUS = 0.9999;
    private static final double MA_RADIUS = 0.95;

    private final double[][] values;
    private final int[] observations;
    private final int series;
    private final int arLags;
    private final int maLags;
    private final int skipped;

    /**
     * Takes series of mean 0 and variance 1, a row each.
     *
     * @param observations how many of each one's values are real; the rest are 0
     */
    LinkSearch(double[][] values, int[] observations, int arLags, int maLags) {
        this.values = values;
        this.observations = observations;
        this.arLags = arLags;
        this.maLags = maLags;
        series = values.length;
        skipped = Math.max(arLags, maLags);
    }

    /** Returns a stationary, invertible model. */
    VectorRecursion run() {
        VectorRecursion best = select(values, 0);
        double bestScore = score(best, best.shocks(values));
        double[][] shocks = longAutoregression().shocks(values);
        for (int round = 0; round < ROUNDS && maLags > 0; round++) {
            VectorRecursion next = select(shocks, maLags);
            shocks = next.shocks(values);
            double score = score(next, shocks);
            if (score < bestScore) {
                best = next;
                bestScore = score;
            }
            if (next.ma().isEmpty()) {
                break;
            }
        }
        return best;
    }

    private VectorRecursion longAutoregression() {
        int order = Math.min(Math.max(arLags, maLags) + 2, values[0].length / (10 * series));
        double[][] weights = equations(order, values, 0, order)
                .map(equation -> SubsetFit.saturated(equation).weights())
                .toArray(double[][]::new);
        return VectorRecursion.of(weights, order, 0);
    }

    private VectorRecursion select(double[][] shocks, int shockLags) {
        NormalEquations[] equations =
                equations(arLags, shocks, shockLags, skipped).toArray(NormalEquations[]::new);
        double[][] weights = new double[series][];
        for (int target = 0; target < series; target++) {
            SubsetFit fit = BasisPursuit.select(equations[target], rows(target));
            fit.improve(rows(target), prices(target, shockLags));
            weights[target] = fit.weights();
        }
        VectorRecursion recursion = VectorRecursion.of(weights, arLags, shockLags);
        double arRadius = recursion.arRadius();
        double maRadius = recursion.maRadius();
        if (!Double.isFinite(arRadius + maRadius)) {
            throw new FitException("no stationary model was found for these series");
        }
        return recursion.damped(Math.min(1, AR_RADIUS / arRadius), Math.min(1, MA_RADIUS / maRadius));
    }

    /** One regression for each series; they share their atoms, whose products are found once. */
    private Stream<NormalEquations> equations(int valueLags, double[][] shocks, int shockLags, int start) {
        LaggedDesign design = new LaggedDesign();
        Arrays.stream(values).forEach(row -> design.lags(row, valueLags));
        Arrays.stream(shocks).forEach(row -> design.lags(row, shockLags));
        Arrays.stream(values).forEach(design::current);
        NormalEquations all = design.from(start);
        int atoms = series * (valueLags + shockLags);
        return IntStream.range(0, series).mapToObj(target -> {
            int[] rows = IntStream.rangeClosed(0, atoms).toArray();
            rows[atoms] += target;
            return all.restrictedTo(rows);
        });
    }

    private double[] prices(int target, int shockLags) {
        double[] prices = new double[series * (arLags + shockLags)];
        for (int atom = 0; atom < prices.length; atom++) {
            int shock = atom - series * arLags;
            prices[atom] = shock < 0
                    ? price(target, atom / arLags, atom % arLags + 1)
                    : price(target, shock / shockLags, shock % shockLags + 1) + 1;
        }
        return prices;
    }

    /** The BIC's penalty, raised for a term that is picked from many alike: a distant lag, or another series' past. */
    private double price(int target, int source, int lag) {
        return Math.log(rows(target)) + 3 * Math.log(lag) + (source == target ? 0 : 2 * Math.log(series));
    }

    private double rows(int target) {
        return Math.max(2, Math.min(observations[target], values[0].length - skipped));
    }

    private double score(VectorRecursion recursion, double[][] shocks) {
        double score = recursion.ma().size()
                + Stream.concat(recursion.ar().stream(), recursion.ma().stream())
                        .mapToDouble(link -> price(link.target(), link.source(), link.lag()))
                        .sum();
        for (int target = 0; target < series; target++) {
            double squares = 1e-12; // A constant or exactly predictable series must not swamp the others.
            for (int time = skipped; time < shocks[target].length; time++) {
                squares += shocks[target][time] * shocks[target][time];
            }
            score += rows(target) * Math.log(squares);
        }
        return score;
    }
}
