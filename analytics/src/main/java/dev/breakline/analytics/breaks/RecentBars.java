package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import java.util.stream.LongStream;

/** The last {@link #CAPACITY} bars, addressed by their number in the stream. Its memory grows with the first ones. */
final class RecentBars {
    static final int CAPACITY = 256;

    /** More than the bars that can await a verdict. */
    private static final int FACTORS = 16;

    private long[] times = {};
    private double[] closes = {};
    private float[] factors = new float[FACTORS];
    private long count;

    static int slot(long bar) {
        return (int) (bar & (CAPACITY - 1));
    }

    void add(long time, double close, double factor) {
        factors[slot(count) % FACTORS] = (float) factor;
        int slot = slot(count++);
        if (slot == times.length) {
            times = Arrays.copyOf(times, slot + FACTORS);
            closes = Arrays.copyOf(closes, slot + FACTORS);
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

    /** Returns how many times wilder than usual the calendar expected one of the newest bars to be. */
    double factor(long bar) {
        return factors[slot(bar) % FACTORS];
    }

    /** Replaces a bad print with the close expected. The next bar then spans any gap that this one did. */
    void erase(long bar, double close) {
        closes[slot(bar)] = close;
        factors[slot(bar + 1) % FACTORS] = (float) Math.max(factor(bar), factor(bar + 1));
    }

    double[] closes(long first, long last) {
        return LongStream.rangeClosed(first, last).mapToDouble(this::close).toArray();
    }

    void persist(SnapshotFields fields) {
        count = fields.of(count);
        times = fields.ofTimes(times);
        closes = fields.ofPrices(closes);
        factors = fields.of(factors);
    }
}
