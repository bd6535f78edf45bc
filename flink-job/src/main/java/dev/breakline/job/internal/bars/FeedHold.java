package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.FeedStatus;

/**
 * Keeps a bar of an exchange's symbol open until the feed reports that it has sent all of that bar's trades. Waiting
 * for good news, not for word of an outage, also covers a feed that was killed. Arrivals are milliseconds on the feed
 * clock.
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

    /**
     * Takes the feed's latest status. {@code awaited} is the closing time of the oldest open bar. The first status that
     * covers that time releases the bar; if each later one counted, the bar would never be due.
     */
    void hear(Arrival.FeedWord word, long arrival, long awaited) {
        heardAt = word.retired() ? NOT_FED : arrival;
        if (vouchedThrough < awaited) {
            vouchedAt = arrival;
            vouchedThrough = word.completeThrough();
        }
    }

    /**
     * When the bar with this closing time may be flushed. The status travels on another topic and may overtake the
     * bar's last ticks, but the feed clock passes its arrival only once those have been read.
     */
    long release(long closingTime) {
        if (heardAt == NOT_FED) {
            return Long.MIN_VALUE;
        }
        return vouchedThrough >= closingTime ? vouchedAt : heardAt + FeedStatus.GIVEN_UP_AFTER.toMillis();
    }
}
