package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;

/**
 * Opens the state that release 1.0 saved. Its estimates are in price units, so they are learnt again from its recent
 * bars, in silence. Its patterns of the day and of gaps are kept.
 */
final class FirstLayout {
    /** The whitener, the noise scale and the stillness, which lie between the bars and the patterns. */
    private static final int ESTIMATE_BYTES = 97 + 44 + 80;

    private FirstLayout() {}

    static void load(SnapshotReader in, Baseline baseline, BreakFinder finder) {
        SnapshotFields fields = new SnapshotFields(in);
        RecentBars saved = new RecentBars();
        saved.persist(fields);
        for (long bar = saved.oldest(); bar <= saved.newest(); bar++) {
            baseline.append(saved.time(bar), saved.close(bar), saved.factor(bar));
        }
        // A shock that was still waiting for its verdict gets it with the next bar.
        long unjudged = Math.min(in.lastLong(), saved.newest() + 1);
        finder.catchUp(unjudged - 1 - saved.oldest());
        in.skip(ESTIMATE_BYTES);
        baseline.gaps.persist(fields);
        baseline.day.persist(fields);
    }
}
