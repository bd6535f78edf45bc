package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** How much larger the move is after missing bars, such as a night. Each length of gap learns its own factor. */
final class GapPattern {
    /** Until it is learnt, a factor is the length of the gap to this power. For an open market it would be a half. */
    private static final double PRIOR_EXPONENT = 0.35;

    // For gaps of 2-3 bar widths, 4-7, 8-15 and so on.
    private float[] variances = new float[18];
    private byte[] counts = new byte[variances.length];

    /** Returns the factor for a bar that starts so many bar widths after the last; larger while little is known. */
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

    private int length(long widths) {
        return Math.min(62 - Long.numberOfLeadingZeros(widths), counts.length - 1);
    }

    void persist(SnapshotFields fields, int version) {
        if (version >= 2) {
            variances = fields.of(variances);
            counts = fields.of(counts);
        }
        for (int length = 0; version == 1 && length < counts.length; length++) {
            variances[length] = (float) fields.of(0.0);
            counts[length] = (byte) (fields.of(0.0) - 1);
        }
    }
}
