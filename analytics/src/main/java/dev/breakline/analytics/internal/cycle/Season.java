package dev.breakline.analytics.internal.cycle;

import dev.breakline.analytics.internal.maths.Robust;
import java.util.Arrays;

/** A cycle of any shape over a whole number of rows, such as the months of a year. */
record Season(double[] offsets) implements Cycle {
    private static final double WILD_SCALES = 3;

    /** The season whose changes are the means of these at each place in the period. */
    static Season ofMeans(double[] changes, int period) {
        double[] moves = new double[period];
        for (int place = 0; place < period; place++) {
            int count = 0;
            for (int row = place; row < changes.length; row += period) {
                moves[place] += changes[row];
                count++;
            }
            moves[place] /= count;
        }
        double drift = Robust.mean(moves);
        double[] offsets = new double[period];
        for (int place = 1; place < period; place++) {
            offsets[place] = offsets[place - 1] + moves[place - 1] - drift;
        }
        double level = Robust.mean(offsets);
        return new Season(Arrays.stream(offsets).map(offset -> offset - level).toArray());
    }

    /** As {@link #ofMeans}, but first clips a step or a bad print, which occurs in only one of the periods. */
    static Season of(double[] changes, int period) {
        double[] medians = new double[period];
        for (int place = 0; place < period; place++) {
            double[] same = new double[(changes.length - place + period - 1) / period];
            for (int i = 0; i < same.length; i++) {
                same[i] = changes[place + i * period];
            }
            medians[place] = Robust.median(same);
        }
        double[] tamed = new double[changes.length];
        Arrays.setAll(tamed, row -> changes[row] - medians[row % period]);
        double limit = WILD_SCALES * Robust.scale(tamed);
        Arrays.setAll(tamed, row -> medians[row % period] + Robust.clip(tamed[row], limit));
        return ofMeans(tamed, period);
    }

    @Override
    public int parameters() {
        return offsets.length - 1;
    }

    @Override
    public double period() {
        return offsets.length;
    }

    @Override
    public double at(int row) {
        return offsets[row % offsets.length];
    }
}
