package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/** The newest values of a series, with their times if wanted. It slides along an array, moving back now and then. */
final class BarWindow {
    private static final int LEAST_SLACK = 16;

    private final int capacity;
    private final boolean timed;
    private double[] values = new double[0];
    private long[] times = new long[0];
    private int end;

    BarWindow(int capacity, boolean timed) {
        this.capacity = capacity;
        this.timed = timed;
    }

    int size() {
        return Math.min(end, capacity);
    }

    void add(long time, double value) {
        if (end == values.length) {
            makeRoom();
        }
        if (timed) {
            times[end] = time;
        }
        values[end++] = value;
    }

    double get(int barsAgo) {
        return values[end - 1 - barsAgo];
    }

    void set(int barsAgo, double value) {
        values[end - 1 - barsAgo] = value;
    }

    /** Copies the newest values, oldest first. */
    double[] values(int count) {
        return Arrays.copyOfRange(values, end - count, end);
    }

    /** Copies the newest times, oldest first, or none if they are not kept. */
    long[] times(int count) {
        return timed ? Arrays.copyOfRange(times, end - count, end) : times;
    }

    void clear() {
        end = 0;
    }

    private void makeRoom() {
        int kept = size();
        int length = kept + Math.max(LEAST_SLACK, kept / 8);
        double[] newValues = length == values.length ? values : new double[length];
        System.arraycopy(values, end - kept, newValues, 0, kept);
        values = newValues;
        if (timed) {
            long[] newTimes = length == times.length ? times : new long[length];
            System.arraycopy(times, end - kept, newTimes, 0, kept);
            times = newTimes;
        }
        end = kept;
    }

    void save(SnapshotWriter out) {
        out.writeVersion(2);
        out.writePrices(values, end - size(), size());
        out.writeTimes(times(size()));
    }

    /** Reads a saved window of any capacity. One without the times that are now wanted is dropped. */
    void load(SnapshotReader in) {
        int version = in.readVersion("window of bars", 2);
        double[] savedValues = version == 1 ? in.readDoubles() : in.readPrices();
        long[] savedTimes = version == 1 ? in.readLongs() : in.readTimes();
        if (!timed || savedTimes.length == savedValues.length) {
            values = savedValues;
            times = timed ? savedTimes : times;
            end = values.length;
        }
    }
}
