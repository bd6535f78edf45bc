package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * How much wilder a bar is after missing bars: a lull, a night, a weekend. Each length of gap learns its own factor.
 */
final class GapPattern {
    /** Gaps of 2-3 bar widths, 4-7, 8-15 and so on. */
    static final int LENGTHS = 18;

    /** A closed market gathers less news than an open one, for which this would be a half. */
    private static final double PRIOR_EXPONENT = 0.35;

    private float[] variances = new float[LENGTHS];
    private byte[] counts = new byte[LENGTHS];

    /**
     * Returns the factor for a bar that starts {@code widths} bar widths after the last, wider while little is known.
     */
    double factor(long widths) {
        return widths < 2 ? 1 : Math.sqrt(variance(length(widths))) * (1 + 1.0 / (1 + counts[length(widths)]));
    }

    /** Learns from a bar whose error was {@code surprise}, clipped, times the scale expected, this factor included. */
    void learn(long widths, double surprise) {
        int length = length(widths);
        // A gap is never taken for less than half as wild as a plain bar.
        double square = Math.max(Math.pow(surprise * factor(widths), 2), 0.25);
        double known = variance(length);
        counts[length] = (byte) Math.min(counts[length] + 1, Byte.MAX_VALUE);
        variances[length] = (float) (known + (square - known) / (1 + counts[length]));
    }

    private double variance(int length) {
        return counts[length] == 0 ? Math.pow(3 << length, 2 * PRIOR_EXPONENT) : variances[length];
    }

    private static int length(long widths) {
        return Math.min(62 - Long.numberOfLeadingZeros(widths), LENGTHS - 1);
    }

    void persist(SnapshotFields fields) {
        variances = fields.of(variances);
        counts = fields.of(counts);
    }
}
