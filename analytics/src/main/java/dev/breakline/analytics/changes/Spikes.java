package dev.breakline.analytics.changes;

import dev.breakline.analytics.internal.maths.Robust;
import java.util.Arrays;

/** Removes stray values of one or two rows, and keeps steps sharp: Hampel's filter. */
final class Spikes {
    private static final int REACH = 2;

    /** How far from its neighbours' median a spike lies, in median changes per row, both overall and nearby. */
    private static final double LEAST_SIZE = 4;

    private Spikes() {}

    static double[] removedFrom(double[] values) {
        double[] changes = new double[values.length - 1];
        Arrays.setAll(changes, row -> Math.abs(values[row + 1] - values[row]));
        double usualChange = Robust.median(changes);
        double[] cleaned = values.clone();
        for (int row = REACH; row < values.length - REACH; row++) {
            double expected = Robust.median(values, row - REACH, row + REACH + 1);
            double telling = Math.abs(values[row] - expected) / LEAST_SIZE;
            if (telling > usualChange && telling > Robust.median(changes, row - 2 * REACH, row + 2 * REACH)) {
                cleaned[row] = expected;
            }
        }
        return cleaned;
    }
}
