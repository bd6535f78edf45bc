package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Learns how wide the 95% interval at one horizon must be, in units of the expected error, by scoring one forecast at a
 * time. The mean error sets the scale, and the misses steer its multiple (quantile tracking: Angelopoulos, Candès and
 * Tibshirani 2023), which holds the coverage whatever the errors' law. Both learn slowly, so a run of large errors, as
 * in a drift, is met by a third factor that rises and falls within a few scores, and is kept from them.
 */
final class CoverageTracker {
    private static final double MISS_RATE = 0.05;
    private static final double NORMAL_MEAN_ERROR = 0.8;
    private static final int PRIOR_SCORES = 8;
    private static final int MEMORY = 200;

    /** Bounds the multiple, so that years of constant values or a wild hour are soon forgotten. */
    private static final double LEAST_MULTIPLE = 1.5;

    private static final double MOST_MULTIPLE = 20;

    private static final double RECENT_SCORES = 4;

    /** Recent errors up to this many times the mean are chance; set by simulation and on real closes. */
    private static final double ORDINARY = 1.4;

    private static final double MOST_SURGE = 20;

    final int barsAhead;
    private double meanError = NORMAL_MEAN_ERROR;
    private double multiple = 2.7; // 2.46 for normal errors; markets' tails are heavier
    /** The last few errors, as a multiple of the mean. */
    private double recentError = 1;

    private int scores = PRIOR_SCORES;

    private int barsToWait;
    private double expected;
    private double expectedError;
    private double halfWidth;

    CoverageTracker(int barsAhead) {
        this.barsAhead = barsAhead;
    }

    /** The half-width for an expected error of 1. */
    double width() {
        return meanError * multiple * surge();
    }

    /** One bar ahead there is none: the noise scale already follows those errors. */
    private double surge() {
        return barsAhead == 1 ? 1 : Robust.clamp(recentError / ORDINARY, 1, MOST_SURGE);
    }

    /** Takes a forecast to score, unless one is waiting already. */
    void watch(double value, double error, double issuedHalfWidth) {
        if (barsToWait == 0 && error > 0 && Double.isFinite(error)) {
            barsToWait = barsAhead;
            expected = value;
            expectedError = error;
            halfWidth = issuedHalfWidth;
        }
    }

    void observe(double value) {
        if (barsToWait == 0 || --barsToWait > 0) {
            return;
        }
        double error = Math.abs(value - expected);
        scores = Math.min(scores + 1, MEMORY);
        double surge = surge();
        double size = error / expectedError / surge;
        recentError += (surge * (size < 4 * meanError ? size / meanError : 4) - recentError) / RECENT_SCORES;
        double clipped = Math.min(size, Math.max(4, 8 * meanError));
        meanError += (clipped - meanError) / scores;
        double step = 0.5 / Math.sqrt(scores);
        multiple *= 1 + step * ((error > halfWidth ? 1 : 0) - MISS_RATE);
        multiple = Robust.clamp(multiple, LEAST_MULTIPLE, MOST_MULTIPLE);
    }

    void save(SnapshotWriter out) {
        out.writeInt(barsAhead);
        out.writeInt(scores);
        out.writeInt(barsToWait);
        out.writeDouble(meanError);
        out.writeDouble(multiple);
        out.writeDouble(recentError);
        out.writeDouble(expected);
        out.writeDouble(expectedError);
        out.writeDouble(halfWidth);
    }

    static CoverageTracker restore(SnapshotReader in) {
        CoverageTracker tracker = new CoverageTracker(in.readInt());
        tracker.scores = in.readInt();
        tracker.barsToWait = in.readInt();
        tracker.meanError = in.readDouble();
        tracker.multiple = in.readDouble();
        tracker.recentError = in.readDouble();
        tracker.expected = in.readDouble();
        tracker.expectedError = in.readDouble();
        tracker.halfWidth = in.readDouble();
        return tracker;
    }
}
