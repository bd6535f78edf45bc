package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Opens the state that release 1.0 saved. Its estimates are in price units, so they are learnt again from its recent
 * bars, in silence. Its patterns of the day and of gaps are kept.
 */
final class FirstLayout {
    /** The whitener, the noise scale and the stillness, which lie between the bars and the patterns. */
    private static final int ESTIMATE_BYTES = 97 + 44 + 80;

    /** The market's clock and three running estimates, with which the day's pattern still begins. */
    private static final int DAY_HEAD_LONGS = 6 + 3 * 2;

    private FirstLayout() {}

    static void load(SnapshotReader in, Baseline baseline, BreakFinder finder) {
        // A shock that was still waiting for its verdict gets it with the next bar.
        long unjudged = in.lastLong();
        long count = in.readLong();
        long[] times = in.readLongs();
        double[] closes = in.readDoubles();
        float[] factors = in.readFloats();
        in.skip(Integer.BYTES + RecentBars.CAPACITY * Double.BYTES + ESTIMATE_BYTES);
        long oldest = Math.max(0, count - RecentBars.CAPACITY);
        for (long bar = oldest; bar < count; bar++) {
            int slot = RecentBars.slot(bar);
            baseline.append(times[slot], closes[slot], factors[slot]);
            finder.catchUp(Math.min(bar, unjudged - 1) - oldest);
        }
        SnapshotWriter out = new SnapshotWriter();
        convertGaps(in, out);
        convertDay(in, out);
        SnapshotFields patterns = new SnapshotFields(new SnapshotReader(out.finish()));
        baseline.gaps.persist(patterns);
        baseline.day.persist(patterns);
    }

    private static void convertGaps(SnapshotReader in, SnapshotWriter out) {
        float[] variances = new float[GapPattern.LENGTHS];
        byte[] counts = new byte[GapPattern.LENGTHS];
        for (int length = 0; length < counts.length; length++) {
            variances[length] = (float) in.readDouble();
            counts[length] = (byte) (in.readDouble() - 1);
        }
        out.writeFloats(variances);
        out.writeBytes(counts);
    }

    private static void convertDay(SnapshotReader in, SnapshotWriter out) {
        for (int field = 0; field < DAY_HEAD_LONGS; field++) {
            out.writeLong(in.readLong());
        }
        float[] excess = in.readFloats();
        float[] weights = in.readFloats();
        byte[] seen = new byte[weights.length];
        for (int slot = 0; slot < seen.length; slot++) {
            excess[slot]--;
            seen[slot] = (byte) (weights[slot] - 1);
        }
        out.writeFloats(excess);
        out.writeBytes(seen);
        out.writeLong(in.readLong());
        out.writeInt(0);
    }
}
