package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Says how rare a move of so many noise scales is in this series: the lesser of its rarity in normal noise and its
 * rarity under a Lomax tail fitted to the series' own large moves.
 */
final class ShockRarity {
    /** Where the tail begins, in noise scales. It is the Lomax scale too, which leaves only the shape to fit. */
    private static final double TAIL_START = 3;
    /** A heavy tail is made of real jumps, so they may come this many times as often as false alarms. */
    private static final double JUMPS_PER_FALSE_ALARM = 4;
    /** Allows for the error in the scale and for the several widths tried. */
    private static final double NORMAL_ALLOWANCE = 1.3;
    /** One bad print must not thicken the tail. */
    private static final double MOST_LOG_EXCESS = 1.0;

    /** Events of any kind beyond this many times the false-alarm rate are a debt, which lowers the next scores. */
    private static final double EVENTS_PER_FALSE_ALARM = 3;

    private static final double DECADES_PER_DEBT = 0.06;
    /** A great shock must get through however noisy the days before it were. */
    private static final double MOST_DEBT = 10;

    private static final double THIN_TAIL = 0.009;
    private static final int BARS_TO_KNOW_TAIL = 1000;
    private static final double HIGHEST_SCORE = 20;

    // The priors are those of a typical market.
    private final RunningMean tailShare = new RunningMean(5000, 0.02, 200);
    private final RunningMean logExcess = new RunningMean(200, 0.28, 15);
    private final double repayment;
    /** A young series starts in debt, as its scale is still poorly known. */
    private double debt = 3;

    ShockRarity(double falseAlarmEvery) {
        repayment = EVENTS_PER_FALSE_ALARM / falseAlarmEvery;
    }

    /** Learns from the strength of one bar's move. */
    void learn(double strength) {
        boolean inTail = strength > TAIL_START;
        tailShare.add(inTail ? 1 : 0);
        if (inTail) {
            // Hill's estimator: the mean of this is the reciprocal of the shape.
            logExcess.add(Math.min(Math.log(strength / TAIL_START), MOST_LOG_EXCESS));
        }
        debt = Math.max(0, debt - repayment);
    }

    /** Returns whether large moves are about as rare here as in normal noise, as they are in no traded market. */
    boolean thinTailed() {
        return tailShare.value() < THIN_TAIL && tailShare.count() > BARS_TO_KNOW_TAIL;
    }

    void countEvent() {
        debt = Math.min(debt + 1, MOST_DEBT);
    }

    /** Returns the base-10 logarithm of the bars between false alarms this strong; 0 for an everyday move. */
    double score(double strength) {
        if (strength <= TAIL_START) {
            return 0;
        }
        double normal = strength / NORMAL_ALLOWANCE;
        double inNormalNoise = normal * normal / 2 / Math.log(10);
        double inTail = Math.log10(strength / TAIL_START) / logExcess.value()
                + Math.log10(JUMPS_PER_FALSE_ALARM / Math.max(tailShare.value(), 1e-4))
                - DECADES_PER_DEBT * debt;
        return Math.min(Math.min(inNormalNoise, inTail), HIGHEST_SCORE);
    }

    void save(SnapshotWriter out) {
        tailShare.save(out);
        logExcess.save(out);
        out.writeDouble(debt);
    }

    void load(SnapshotReader in) {
        tailShare.load(in);
        logExcess.load(in);
        debt = in.readDouble();
    }
}
