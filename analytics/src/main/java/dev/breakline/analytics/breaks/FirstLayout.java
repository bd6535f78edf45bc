package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;

/**
 * Opens the state that release 1.0 saved. Its estimates are in price units, so they are learnt again from its recent
 * bars, with no events. Its patterns of the day and of gaps are kept.
 */
final class FirstLayout {
    private FirstLayout() {}

    static void load(SnapshotReader in, Baseline baseline, BreakFinder finder) {
        // A shock that was still waiting for its verdict gets it with the next bar.
        long unjudged = in.lastLong();
        long count = in.readLong();
        long[] times = in.readLongs();
        double[] closes = in.readDoubles();
        // Not needed: the bars' calendar factors and errors, and then the whitener, the noise scale and the price grid.
        in.readFloats();
        in.readDoubles();
        in.skip(97 + 44 + 80);
        baseline.gaps.persist(new SnapshotFields(in), 1);
        baseline.day.persist(new SnapshotFields(in), 1);
        long oldest = Math.max(0, count - RecentBars.CAPACITY);
        for (long bar = oldest; bar < count; bar++) {
            baseline.append(times[RecentBars.slot(bar)], closes[RecentBars.slot(bar)]);
            finder.catchUp(Math.min(bar, unjudged - 1) - oldest);
        }
    }
}
