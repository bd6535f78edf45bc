package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * Measures the move between two closes: by their ratio if the series behaves as a price, and else by their difference.
 *
 * <p>When it changes from one to the other, a small move measures the same as before, so nothing learnt is lost.
 */
final class Yardstick {
    /** Larger closes and moves count as this, so that no sum of a few overflows. */
    static final double LARGEST = 1e300;

    /** A price rises on this share of its bars at least, and falls on as many. A policy rate or a counter does not. */
    private static final double BOTH_WAYS = 0.05;

    /** A series that moves by more of itself than this, on average, is not well above zero. */
    private static final double MOST_RELATIVE_MOVE = 0.15;

    private final RunningMean rises = new RunningMean(Baseline.HABIT_BARS);
    private final RunningMean falls = new RunningMean(Baseline.HABIT_BARS);
    private final RunningMean relativeMove = new RunningMean(Baseline.HABIT_BARS);
    private final RunningMean logLevel = new RunningMean(Baseline.HABIT_BARS / 4);
    private final RunningMean logSize = new RunningMean(Baseline.HABIT_BARS / 4);

    /** How far the moves have grown with the level since it was last negative: 1 for a price, 0 for a spread. */
    private final RunningSlope elasticity = new RunningSlope(2 * Baseline.HABIT_BARS, 0, 25);

    private boolean wasNegative;
    private boolean ratios;
    private double gain = 1;

    boolean usesRatios() {
        return ratios;
    }

    double move(double from, double to) {
        // No ratio leads to zero or beyond, so such a move counts by its share of the price.
        double plain = !ratios ? to - from : from > 0 && to > 0 ? Math.log(to / from) : share(from, to);
        return Robust.clip(gain * plain, LARGEST);
    }

    /** Returns the close that this move leads to. */
    double moved(double from, double move) {
        return Robust.clip(ratios ? from * Math.exp(move / gain) : from + move / gain, LARGEST);
    }

    /** Returns a small move in price units, at this price. */
    double inPrice(double move, double price) {
        return Robust.clip(Robust.clip(move / gain, LARGEST) * (ratios ? Math.abs(price) : 1), LARGEST);
    }

    /** Learns from a move that was no bad print, and chooses the measure of the next. */
    void learn(double from, double to, boolean jump) {
        rises.add(to > from ? 1 : 0);
        falls.add(to < from ? 1 : 0);
        relativeMove.add(Math.abs(share(from, to)));
        learnElasticity(from, to, jump);
        boolean price = to > 0
                && (!wasNegative || elasticity.slope() > 0.5)
                && Math.min(rises.value(), falls.value()) >= BOTH_WAYS
                && relativeMove.value() < MOST_RELATIVE_MOVE;
        if (price != ratios) {
            ratios = price;
            gain = Robust.clamp(price ? gain * to : gain / (to > 0 ? to : from), Double.MIN_NORMAL, LARGEST);
        }
    }

    private void learnElasticity(double from, double to, boolean jump) {
        // One negative close, or a stuck one, is more likely an accident.
        boolean negative = Math.max(from, to) < 0 && to != from;
        if (negative) {
            wasNegative = true;
            elasticity.clear();
        }
        if (negative || jump) {
            logLevel.restart(0, 0);
            logSize.restart(0, 0);
        } else if (wasNegative && from > 0 && to != from) {
            elasticity.add(
                    logLevel.addAndCompare(Math.log(from)), logSize.addAndCompare(Math.log(Math.abs(to - from))));
        }
    }

    private static double share(double from, double to) {
        return to == from ? 0 : (to - from) / Math.max(Math.abs(from), Math.abs(to));
    }

    void persist(SnapshotFields fields) {
        rises.persist(fields);
        falls.persist(fields);
        relativeMove.persist(fields);
        logLevel.persist(fields);
        logSize.persist(fields);
        elasticity.persist(fields);
        wasNegative = fields.of(wasNegative);
        ratios = fields.of(ratios);
        gain = fields.of(gain);
    }
}
