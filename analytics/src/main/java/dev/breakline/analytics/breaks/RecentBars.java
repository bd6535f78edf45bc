package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The last {@link #CAPACITY} bars, addressed by their number in the stream. Its memory grows with the first ones. */
final class RecentBars {
    static final int CAPACITY = 256;

    private long[] times = {};
    private double[] closes = {};
    private long count;

    static int slot(long bar) {
        return (int) (bar & (CAPACITY - 1));
    }

    void add(long time, double close) {
        int slot = slot(count++);
        if (slot == times.length) {
            times = Arrays.copyOf(times, slot + 16);
            closes = Arrays.copyOf(closes, slot + 16);
        }
        times[slot] = time;
        closes[slot] = close;
    }

    long newest() {
        return count - 1;
    }

    long oldest() {
        return Math.max(0, count - CAPACITY);
    }

    long time(long bar) {
        return bar < 0 ? 0 : times[slot(bar)];
    }

    double close(long bar) {
        return bar < 0 ? 0 : closes[slot(bar)];
    }

    void replaceClose(long bar, double close) {
        closes[slot(bar)] = close;
    }

    double[] closes(long first, long last) {
        return LongStream.rangeClosed(first, last).mapToDouble(this::close).toArray();
    }

    void persist(SnapshotFields fields) {
        count = fields.of(count);
        times = fields.ofTimes(times);
        closes = fields.ofPrices(closes);
    }
}
