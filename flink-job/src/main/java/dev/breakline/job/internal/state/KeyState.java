package dev.breakline.job.internal.state;

import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.job.internal.config.BarRule;

/** What a {@link CachingOperator} keeps for one key. */
public interface KeyState {
    long NO_DEADLINE = Long.MAX_VALUE;

    /** Writes the state, starting with its layout's version. */
    void save(SnapshotWriter out);

    /** The key's bars. Wide ones make its state expire later. */
    BarRule rule();

    /** When, on the feed clock, the state has something to emit even if nothing arrives, such as a bar to flush. */
    default long deadline() {
        return NO_DEADLINE;
    }
}
