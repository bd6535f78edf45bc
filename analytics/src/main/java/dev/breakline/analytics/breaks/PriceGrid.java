package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * How a price that often stands still moves when it does: on a coarse grid, in a stale quote, as a policy rate. The
 * standard deviation of such a series says little about the size of its next move.
 */
final class PriceGrid {
    /** With this, a move on a grid is a shock from about four ticks. */
    private static final double FLOOR_PER_MOVE = 0.7;

    /** A price set by decision rests for 20 bars or more as a rule; one on a grid flickers between its rests. */
    private static final double LOG_LONG_REST = Math.log(20);

    /** Its steps are a few times the smallest, where those of a stale quote are of any size. */
    private static final double FEW_TICKS = 8;

    private final RunningMean stillShare = new RunningMean(BreakDetector.WARM_UP_BARS);
    private final RunningMean meanMove = new RunningMean(Baseline.SCALE_BARS);
    private final RunningMean logRest = new RunningMean(Baseline.SCALE_BARS);

    /** The mean square of a move over the mean move: 1 on a grid, 2 for a stale quote. */
    private final RunningMean unevenness = new RunningMean(RecentBars.CAPACITY, 1, 5);

    private double smallestMove = Double.MAX_VALUE;
    private long stillBars;

    void learn(double move) {
        stillShare.add(move == 0 ? 1 : 0);
        if (move == 0) {
            stillBars++;
            return;
        }
        double size = Math.abs(move);
        if (meanMove.value() > 0) {
            double relative = Math.min(size / meanMove.value(), NoiseScale.ERROR_LIMIT);
            unevenness.add(relative * relative);
            size = relative * meanMove.value();
        }
        meanMove.add(size);
        smallestMove = Math.min(smallestMove, size);
        logRest.add(stillBars == 0 ? 0 : Math.log(stillBars + 1.0));
        stillBars = 0;
    }

    /** Notes a move that came straight back, as on a grid and never in a price set by decision. */
    void flicker() {
        logRest.add(0);
        stillBars = 0;
    }

    /** Returns the least scale against which to judge a move; 0 for a price that always moves, or never has. */
    double floor() {
        return FLOOR_PER_MOVE * Math.sqrt(stillShare.value()) * meanMove.value() * Math.min(unevenness.value(), 2);
    }

    /** Returns whether a move of any size would now be a jump. By chance, rests of n bars end at most once in e·n bars. */
    boolean awaitsStep(double falseAlarmEvery) {
        boolean byDecision = logRest.value() >= LOG_LONG_REST && meanMove.value() / FEW_TICKS <= smallestMove;
        return stillBars > 0 && (byDecision || 2 * stillBars >= falseAlarmEvery);
    }

    void persist(SnapshotFields fields) {
        stillShare.persist(fields);
        meanMove.persist(fields);
        logRest.persist(fields);
        unevenness.persist(fields);
        smallestMove = fields.of(smallestMove);
        stillBars = fields.of(stillBars);
    }
}
