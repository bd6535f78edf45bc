package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * How much wilder a bar is after missing bars: a lull, a night, a weekend. Each length of gap learns its own factor.
 */
final class GapPattern {
    /** Gaps of 2-3 bar widths, 4-7, 8-15 and so on. */
    private static final int LENGTHS = 18;
    /** A closed market gathers less news than an open one, for which this would be a half. */
    private static final double PRIOR_EXPONENT = 0.35;

    private final RunningMean[] variances = new RunningMean[LENGTHS];

    GapPattern() {
        for (int length = 0; length < LENGTHS; length++) {
            variances[length] = new RunningMean(100, Math.pow(3 << length, 2 * PRIOR_EXPONENT), 1);
        }
    }

    /**
     * Returns the factor for a bar that starts {@code widths} bar widths after the last, wider while little is known.
     */
    double factor(long widths) {
        if (widths < 2) {
            return 1;
        }
        RunningMean variance = variance(widths);
        return Math.sqrt(variance.value()) * doubt(variance);
    }

    /** Learns from a bar whose error was {@code surprise} times the scale expected, this factor included. */
    void learn(long widths, double surprise) {
        RunningMean variance = variance(widths);
        double size = Robust.clip(surprise, NoiseScale.ERROR_LIMIT) * factor(widths);
        // A gap is never taken for less than half as wild as a plain bar.
        variance.add(Math.max(size * size, 0.25));
    }

    private static double doubt(RunningMean variance) {
        return 1 + 1 / variance.count();
    }

    private RunningMean variance(long widths) {
        return variances[Math.min(62 - Long.numberOfLeadingZeros(widths), LENGTHS - 1)];
    }

    void persist(SnapshotFields fields) {
        for (RunningMean variance : variances) {
            variance.persist(fields);
        }
    }
}
