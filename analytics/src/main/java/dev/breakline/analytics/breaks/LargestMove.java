package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** The largest move of the last thousand bars or so, from the maxima of a few blocks. */
final class LargestMove {
    private static final int BLOCKS = 8;
    private static final int BLOCK_BARS = Baseline.HABIT_BARS / BLOCKS;

    private double[] maxima = new double[BLOCKS];
    private long block;

    void add(Innovation move) {
        if (move.bar() / BLOCK_BARS > block) {
            maxima[(int) (++block % BLOCKS)] = 0;
        }
        int slot = (int) (block % BLOCKS);
        maxima[slot] = Math.max(maxima[slot], Math.abs(move.size()));
    }

    double size() {
        double largest = 0;
        for (double maximum : maxima) {
            largest = maximum > largest ? maximum : largest;
        }
        return largest;
    }

    void persist(SnapshotFields fields) {
        maxima = fields.of(maxima);
        block = fields.of(block);
    }
}
