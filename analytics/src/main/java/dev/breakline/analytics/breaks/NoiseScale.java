package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningSlope;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * The standard deviation of the errors, with the calendar's factor divided out: over a fast, a slow and a long memory.
 * Only ratios of moves are squared, so nothing overflows.
 */
final class NoiseScale {
    /** Errors beyond this many scales count as this many, so that one shock does not hide the next. */
    static final double ERROR_LIMIT = 4;

    // In daily bars: three weeks, a year and a half, twenty years.
    private static final int FAST_MEMORY = 16;
    private static final int SLOW_MEMORY = 400;
    private static final int LONG_MEMORY = 5000;

    /** The long-run estimate is kept within this factor of the slow one, so that it soon follows a change of unit. */
    private static final double MOST_CONTRAST = 3;

    /** The fast estimate's weight in the blend with the slow one, learnt by regression; a half at first. */
    private final RunningSlope clustering = new RunningSlope(2 * Baseline.HABIT_BARS, 0.5, 5);

    /** The scale expected of the next bar. */
    double current;

    double longRun;
    private double fast;
    private double slow;
    private int regimeBars;
    private int bars;

    void seed(double scale, int barsSeen) {
        restart(scale, barsSeen);
        longRun = scale;
        bars = barsSeen;
    }

    /** Forgets all but the long run, for a scale measured on this many bars. */
    void restart(double scale, int barsSeen) {
        fast = scale;
        slow = scale;
        current = scale;
        regimeBars = Math.min(barsSeen, SLOW_MEMORY);
    }

    /** Returns the slow estimate or the long-run one, whichever is less. */
    double calm() {
        return Math.min(longRun, slow);
    }

    /**
     * Returns the scale for shocks. Where volatility clusters it leans on the calmer past, so that the nervous weeks
     * before a crash do not hide it. Where it never has, a few wild bars are more likely a new volatility.
     */
    double forShocks(boolean clusters) {
        double blend = Math.sqrt(Math.sqrt(fast) * Math.sqrt(calm())) * Math.sqrt(slow);
        return (clusters ? blend : Math.max(fast, slow)) * doubt();
    }

    /** Returns the factor by which to widen a scale that rests on few bars: Student's t over the normal, at 3.5. */
    double doubt() {
        return 1 + 3.0 / regimeBars;
    }

    /** Learns from an error; it is clipped against the current scale or {@code floor}, whichever is larger. */
    void learn(double error, double floor) {
        double unit = Math.max(current, floor);
        double variance = Math.pow(Robust.clip(error / unit, ERROR_LIMIT), 2);
        double slowVariance = Math.pow(slow / unit, 2);
        double fastVariance = Math.pow(fast / unit, 2);
        double longVariance = Math.pow(longRun / unit, 2);
        clustering.add(fastVariance - slowVariance, variance - slowVariance);
        bars = Math.min(bars + 1, LONG_MEMORY);
        regimeBars = Math.min(regimeBars + 1, SLOW_MEMORY);
        fastVariance += (variance - fastVariance) / Math.min(regimeBars, FAST_MEMORY);
        slowVariance += (variance - slowVariance) / regimeBars;
        longVariance = longVariance * (1 - 1.0 / bars) + variance / bars;
        // Neither estimate is ever ignored.
        double blend = Robust.clamp(clustering.slope(), 0.1, 0.95);
        fast = unit * Math.sqrt(fastVariance);
        slow = unit * Math.sqrt(slowVariance);
        longRun = Robust.clamp(unit * Math.sqrt(longVariance), slow / MOST_CONTRAST, slow * MOST_CONTRAST);
        current = unit * Math.sqrt(slowVariance + blend * (fastVariance - slowVariance));
    }

    void persist(SnapshotFields fields) {
        clustering.persist(fields);
        fast = fields.of(fast);
        slow = fields.of(slow);
        longRun = fields.of(longRun);
        current = fields.of(current);
        regimeBars = fields.of(regimeBars);
        bars = fields.of(bars);
    }
}
