package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.forecast.Backtest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** Picks one linear block out of hundreds by their forecasts, allowing for the luck that so many trials bring. */
final class BlockSelection {
    static final int FEW_TERMS = 8;

    /** More than a few terms are used only to remove a good part of an error that shows on the unit scale. */
    private static final double VISIBLE_ERROR = 0.01 * 0.01;

    private static final double DENSE_GAIN = 0.25;

    /**
     * A block and its errors.
     *
     * @param from the first row of its regression, if it came from one
     * @param cost its loss, plus what it could have gained by luck
     */
    record Candidate(LinearBlock block, Backtest test, int from, double cost) {
        static final int NO_REGRESSION = -1;
    }

    private final Holdout rows;
    private final Candidate simple;
    private final double nextRowBar;
    private final double cycleBar;
    private final double luckOfFitting;
    private final List<Candidate> candidates = new ArrayList<>();

    /**
     * Part of a cycle says little about a period, so it judges on two even if that takes in training rows.
     *
     * @param simpleBlock what stands unless another block is clearly better
     * @param proven whether the whole series has shown that there is a cycle, so that the simple block has no head start
     */
    BlockSelection(Holdout holdout, OptionalDouble period, int needed, LinearBlock simpleBlock, boolean proven) {
        double[] values = holdout.values();
        int cycle = (int) Math.round(period.orElse(0));
        int twoCycles = Math.max(values.length - 2 * cycle, Math.max(needed, values.length / 2));
        rows = new Holdout(values, Math.min(holdout.split(), twoCycles), holdout.depth());
        // On a handful of rows, one trial in hundreds wins by far.
        double chance = 1.5 / Math.sqrt(holdout.rows()) + 8.0 / holdout.rows();
        nextRowBar = StrictMath.exp(-chance) * rows.nextRowError(Mixture.of(LinearBlock.LAST_VALUE));
        cycleBar = StrictMath.exp(-chance) * rows.variance();
        luckOfFitting = cycle == 0 || cycle >= rows.split() ? 0 : luckOfSmoothErrors(cycle);
        Candidate even = judged(simpleBlock, Candidate.NO_REGRESSION);
        simple = new Candidate(simpleBlock, even.test(), even.from(), even.cost() - (proven ? 0 : chance));
        candidates.add(simple);
    }

    /**
     * The logarithm of a mean square of n errors has a standard error of √(2 / n). Where repeating the last cycle
     * leaves smooth errors, n is far less than the rows, and a fitted block must win by that much more.
     */
    private double luckOfSmoothErrors(int cycle) {
        double independent = rows.independentRows(new LinearBlock(SparseSum.only(cycle)));
        return 1.5 * (Math.sqrt(2 / independent) - Math.sqrt(2.0 / rows.rows()));
    }

    /** The furthest that a block may look back. */
    int longestLag() {
        return rows.split() - 1;
    }

    /**
     * A long forecast of a random walk can be good by luck, but its next row cannot be foreseen. So a block stands only
     * if it beats the last value there by more than chance.
     */
    void consider(LinearBlock block, int from) {
        double error = rows.nextRowError(Mixture.of(block));
        // Repeating past cycles costs no weights, but is no model unless it also beats a flat line.
        if (error < nextRowBar && (from != Candidate.NO_REGRESSION || error < cycleBar)) {
            candidates.add(judged(block, from));
        }
    }

    private Candidate judged(LinearBlock block, int from) {
        int fitted = (from == Candidate.NO_REGRESSION ? 0 : block.lags().length)
                + (block.sum().constant() == 0 ? 0 : 1);
        double luck = fitted == 0 ? 0 : luckOfFitting + fitted * Math.max(0.005, 4.0 / rows.rows());
        double tieBreak = 1e-3 * StrictMath.log(block.reach());
        Backtest test = rows.test(block);
        return new Candidate(block, test, from, test.loss() + luck + tieBreak);
    }

    Candidate best() {
        candidates.sort(Comparator.comparingDouble(Candidate::cost));
        Candidate sparse = firstStable(FEW_TERMS);
        Candidate any = firstStable(Integer.MAX_VALUE);
        boolean worthIt = sparse.test().overall() > VISIBLE_ERROR && any.cost() < sparse.cost() - DENSE_GAIN;
        return worthIt ? any : sparse;
    }

    private Candidate firstStable(int mostTerms) {
        return candidates.stream()
                .filter(candidate -> candidate.block().lags().length <= mostTerms)
                .filter(candidate -> !candidate.block().diverges(rows.values()))
                .findFirst()
                .orElse(simple);
    }
}
