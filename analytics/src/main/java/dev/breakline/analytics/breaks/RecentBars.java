package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.stream.LongStream;

/** The last {@link #CAPACITY} bars, addressed by their number in the stream. */
final class RecentBars {
    static final int CAPACITY = 256;

    private long[] times = new long[CAPACITY];
    private double[] closes = new double[CAPACITY];
    private float[] factors = new float[CAPACITY];
    private double[] errors = new double[CAPACITY];
    private long count;

    static int slot(long bar) {
        return (int) (bar & (CAPACITY - 1));
    }

    void add(long time, double close, double factor) {
        int slot = slot(count++);
        times[slot] = time;
        closes[slot] = close;
        factors[slot] = (float) factor;
        errors[slot] = 0;
    }

    long newest() {
        return count - 1;
    }

    long oldest() {
        return Math.max(0, count - CAPACITY);
    }

    long time(long bar) {
        return times[slot(bar)];
    }

    double close(long bar) {
        return closes[slot(bar)];
    }

    /** Returns how many times wilder than usual the calendar expected the bar to be. */
    double factor(long bar) {
        return factors[slot(bar)];
    }

    /** Replaces a bad print with the close before it. The next bar then spans any gap that this one did. */
    void erase(long bar) {
        closes[slot(bar)] = close(bar - 1);
        factors[slot(bar + 1)] = Math.max(factors[slot(bar)], factors[slot(bar + 1)]);
    }

    /** Notes a bar's one-step error, with the calendar's factor divided out. */
    void noteError(long bar, double error) {
        errors[slot(bar)] = error;
    }

    double[] errors(long first, long last) {
        return LongStream.rangeClosed(first, last)
                .mapToDouble(bar -> errors[slot(bar)])
                .toArray();
    }

    double[] closes(long first, long last) {
        return LongStream.rangeClosed(first, last).mapToDouble(this::close).toArray();
    }

    void persist(SnapshotFields fields) {
        count = fields.of(count);
        times = fields.of(times);
        closes = fields.of(closes);
        factors = fields.of(factors);
        errors = fields.of(errors);
    }
}
