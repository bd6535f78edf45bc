package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.FeedStatus;

/**
 * Keeps a bar of an exchange's symbol from being flushed until its feed has vouched for it. An outage then needs no
 * word of its own, which a feed that was killed could not give. Arrivals are milliseconds on the feed clock.
 */
final class FeedHold {
    private static final long NOT_FED = Long.MIN_VALUE;

    private long heardAt = NOT_FED;
    private long vouchedAt;
    private long vouchedThrough = Long.MIN_VALUE;

    void restore(SnapshotReader in) {
        heardAt = in.readLong();
        vouchedAt = in.readLong();
        vouchedThrough = in.readLong();
    }

    void save(SnapshotWriter out) {
        out.writeLong(heardAt);
        out.writeLong(vouchedAt);
        out.writeLong(vouchedThrough);
    }

    /** {@code awaited} is the closing time of the oldest open bar. Later words must not keep putting its release off. */
    void hear(Arrival.FeedWord word, long arrival, long awaited) {
        heardAt = word.retired() ? NOT_FED : arrival;
        if (vouchedThrough < awaited) {
            vouchedAt = arrival;
            vouchedThrough = word.completeThrough();
        }
    }

    /** The word comes on another topic than the ticks sent before it, but the clock passes its arrival only after them. */
    long release(long closingTime) {
        if (heardAt == NOT_FED) {
            return Long.MIN_VALUE;
        }
        return vouchedThrough >= closingTime ? vouchedAt : heardAt + FeedStatus.GIVEN_UP_AFTER.toMillis();
    }
}
