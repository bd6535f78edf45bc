package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.job.internal.config.Split;
import java.util.List;

/**
 * How many shares one original share has become through declared splits. The models see prices times this count, and so
 * see no split. The count is saved, so declaring a split that is already past changes nothing.
 */
final class ShareCount {
    private static final long NEVER = Long.MIN_VALUE;

    private final List<Split> splits;
    private double count = 1;
    private long countedThrough;
    private double lastAdjusted = Double.NaN;
    private long lastSplitBar = NEVER;
    private double countBefore = 1;

    /** {@code lastStart} is the start of the symbol's last bar, if it has had one. */
    ShareCount(List<Split> splits, long lastStart) {
        this.splits = splits;
        countedThrough = lastStart;
    }

    double count() {
        return count;
    }

    /**
     * Returns the count that applied at an earlier bar. Only the last split is remembered, so the bar must be after the
     * one before.
     */
    double countOf(long barStart) {
        return barStart < lastSplitBar ? countBefore : count;
    }

    /** Returns the count that the next bar would bring if it closed at this price. */
    double countAt(long start, long end, double price) {
        var then = new ShareCount(splits, countedThrough);
        then.count = count;
        then.lastAdjusted = lastAdjusted;
        then.advance(start, end, price);
        return then.count;
    }

    void advance(long start, long end, double close) {
        for (Split split : splits) {
            boolean due = split.time() <= start || (split.time() < end && shows(split, close));
            if (due && countedThrough != NEVER && split.time() > countedThrough) {
                lastSplitBar = start;
                countBefore = count;
                count *= split.ratio();
                countedThrough = split.time();
            }
        }
        countedThrough = Math.max(countedThrough, start);
        lastAdjusted = close * count;
    }

    void persist(SnapshotFields fields) {
        count = fields.of(count);
        countedThrough = fields.of(countedThrough);
        lastAdjusted = fields.of(lastAdjusted);
        lastSplitBar = fields.of(lastSplitBar);
        countBefore = fields.of(countBefore);
    }

    // A daily bar stamped in another zone may be the day of the split or the day before. Only its price can tell.
    private boolean shows(Split split, double close) {
        double move = Math.log(close * count / lastAdjusted);
        return Math.abs(move + Math.log(split.ratio())) < Math.abs(move);
    }
}
