package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Learns how wide the 95% interval at one horizon must be, in units of the expected error, by scoring one forecast at a
 * time. The width is a product of three factors. The mean error sets the scale. A multiple rises at each miss and falls
 * at each hit, which holds the coverage for any distribution (quantile tracking: Angelopoulos, Candès and Tibshirani
 * 2023). Both learn slowly, so a third factor, the surge, widens the interval during a run of errors to one side, as in
 * a drift. The first two do not learn from such a run.
 */
final class CoverageTracker {
    private static final double MISS_RATE = 0.05;
    private static final double NORMAL_MEAN_ERROR = 0.8;
    private static final int PRIOR_SCORES = 8;
    private static final int MEMORY = 400;

    /**
     * The measured mean error gets half weight when it is this many standard errors from that of a normal distribution.
     */
    private static final double DOUBT = 3;

    /** The share by which a miss raises the multiple. A larger step would only make the width noisier. */
    private static final double STEP = 0.02;

    /** Bounds the multiple, so that years of constant values or a wild hour are soon forgotten. */
    private static final double LEAST_MULTIPLE = 1.5;

    private static final double MOST_MULTIPLE = 20;

    private static final double RECENT_SCORES = 3;

    /** The bias above which the surge starts. Independent errors exceed it about once in fifty scores. */
    private static final double CHANCE_BIAS = 1.3;

    private static final double MOST_SURGE = 20;

    final int barsAhead;
    private double meanError = NORMAL_MEAN_ERROR;
    private double multiple = 2.6; // 2.46 for normal errors; markets' tails are heavier
    /** The mean of the last few errors with their signs, in mean errors. */
    private double bias;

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
        // James-Stein shrinkage towards the normal value: a mean of a few hundred scores is noisy, and the model's
        // expected error is usually about right.
        double excess = Math.log(Math.max(meanError, Double.MIN_NORMAL) / NORMAL_MEAN_ERROR);
        double belief = excess * excess / (excess * excess + DOUBT * DOUBT / scores);
        return NORMAL_MEAN_ERROR * Math.exp(belief * excess) * multiple * surge();
    }

    /**
     * The factor for a run of errors to one side. It is 1 one bar ahead, where the noise scale already follows them.
     */
    private double surge() {
        return barsAhead == 1 ? 1 : Robust.clamp(Math.abs(bias) / CHANCE_BIAS, 1, MOST_SURGE);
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
        double surge = surge();
        double size = error / expectedError / surge;
        double inMeanErrors = surge * (size < 4 * meanError ? size / meanError : 4);
        bias += (Math.signum(value - expected) * inMeanErrors - bias) / RECENT_SCORES;
        if (surge > 1 && surge() > 1) {
            return;
        }
        scores = Math.min(scores + 1, MEMORY);
        meanError += (Math.min(size, Math.max(4, 8 * meanError)) - meanError) / scores;
        multiple *= 1 + STEP * ((error > halfWidth ? 1 : 0) - MISS_RATE);
        multiple = Robust.clamp(multiple, LEAST_MULTIPLE, MOST_MULTIPLE);
    }

    void save(SnapshotWriter out) {
        out.writeInt(barsAhead);
        out.writeInt(scores);
        out.writeInt(barsToWait);
        out.writeDouble(meanError);
        out.writeDouble(multiple);
        out.writeDouble(bias);
        out.writeDouble(expected);
        out.writeDouble(expectedError);
        out.writeDouble(halfWidth);
    }

    /** Release 1.0 saved the recent errors' size where the bias is. That is mostly near 1, and fades in a few scores. */
    static CoverageTracker restore(SnapshotReader in) {
        CoverageTracker tracker = new CoverageTracker(in.readInt());
        tracker.scores = in.readInt();
        tracker.barsToWait = in.readInt();
        tracker.meanError = in.readDouble();
        tracker.multiple = in.readDouble();
        tracker.bias = in.readDouble();
        tracker.expected = in.readDouble();
        tracker.expectedError = in.readDouble();
        tracker.halfWidth = in.readDouble();
        return tracker;
    }
}
