package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.forecast.Backtest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** Picks one linear block out of hundreds by their forecasts, with penalties since among so many some win by luck. */
final class BlockSelection {
    static final int FEW_TERMS = 8;

    /**
     * More than {@link #FEW_TERMS} terms are used only if the sparse block's error is above this, and they clearly
     * lower it.
     */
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
     * Blocks are compared on two whole cycles, even if those include training rows: part of one says little of a
     * period.
     *
     * @param simpleBlock what stands unless another block is clearly better
     * @param proven whether the whole series has shown that there is a cycle, so that the simple block has no head start
     */
    BlockSelection(Holdout holdout, OptionalDouble period, int needed, LinearBlock simpleBlock, boolean proven) {
        double[] values = holdout.values();
        int cycle = (int) Math.round(period.orElse(0));
        int twoCycles = Math.max(values.length - 2 * cycle, Math.max(needed, values.length / 2));
        rows = new Holdout(values, Math.min(holdout.split(), twoCycles), holdout.depth());
        // The margin that a block must win by. It is wide on few rows, where one of hundreds of trials does well by
        // luck.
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
     * Accepts a block only if it predicts the next row clearly better than the last value does. A long forecast of a
     * random walk can be good by luck, but no forecast of its next row can.
     */
    void consider(LinearBlock block, int from) {
        double error = rows.nextRowError(Mixture.of(block));
        // A mean of past cycles has no fitted weights to penalise, so it must also beat a flat line.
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
