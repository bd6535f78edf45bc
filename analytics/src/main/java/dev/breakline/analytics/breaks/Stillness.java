package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * How a price that often stands still moves when it does: on a coarse grid, in a stale quote, as a policy rate. The
 * standard deviation of such a series says little about the size of its next move.
 */
final class Stillness {
    /** With this, a move on a grid is a shock from about four ticks. */
    private static final double FLOOR_PER_MOVE = 0.7;
    /** Moves beyond this many mean moves count as this many. */
    private static final double LARGEST_MOVE = 5;

    // A price set by decision rests for 20 bars or more as a rule, and then moves by over 1%.
    private static final double LOG_LONG_REST = Math.log(20);
    private static final double LARGE_STEP = 0.01;

    private final RunningMean stillShare = new RunningMean(100);
    private final RunningMean meanMove = new RunningMean(32);
    /** The mean square of a move over the mean move: 1 on a grid, 2 for a stale quote. */
    private final RunningMean unevenness = new RunningMean(200, 1, 5);

    private final RunningMean logRest = new RunningMean(16);
    private long stillBars;
    private double floor;

    void learn(double change) {
        if (change == 0) {
            stillBars++;
        } else {
            learnMove(Math.abs(change));
            logRest.add(stillBars == 0 ? 0 : Math.log(stillBars + 1.0));
            stillBars = 0;
        }
        stillShare.add(change == 0 ? 1 : 0);
        floor = FLOOR_PER_MOVE * Math.sqrt(stillShare.value()) * meanMove.value() * Math.min(unevenness.value(), 2);
    }

    private void learnMove(double size) {
        if (meanMove.count() == 0) {
            meanMove.add(size);
            return;
        }
        double relative = Math.min(size / meanMove.value(), LARGEST_MOVE);
        unevenness.add(relative * relative);
        meanMove.add(relative * meanMove.value());
    }

    /** Returns the least scale against which to judge a move; 0 for a price that always moves, or never has. */
    double floor() {
        return floor;
    }

    /** Returns for how many bars the price has not moved. */
    long stillBars() {
        return stillBars;
    }

    /** Returns whether this is a large step of a price that rests for long as a rule, and so is set by decision. */
    boolean isDecision(double change, double price) {
        return logRest.value() >= LOG_LONG_REST && Math.abs(change) > LARGE_STEP * Math.abs(price);
    }

    void save(SnapshotWriter out) {
        stillShare.save(out);
        meanMove.save(out);
        unevenness.save(out);
        logRest.save(out);
        out.writeLong(stillBars);
        out.writeDouble(floor);
    }

    void load(SnapshotReader in) {
        stillShare.load(in);
        meanMove.load(in);
        unevenness.load(in);
        logRest.load(in);
        stillBars = in.readLong();
        floor = in.readDouble();
    }
}
