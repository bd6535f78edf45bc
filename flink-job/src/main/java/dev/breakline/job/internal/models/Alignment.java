package dev.breakline.job.internal.models;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.job.internal.state.KeyState;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lines up the bars of a group's members. A row waits for every member that has opened its bar. It waits for the others
 * until they pass it or the feed clock shows that they sent nothing, so a slow partition changes no result and a silent
 * member stalls none.
 */
final class Alignment {
    private static final long PATIENCE_MILLIS = 3_000;
    private static final int MOST_ROWS = 100_000;

    /** The members' closes of one bar, NaN where a member has none. */
    record Row(long start, double[] closes) {}

    private final long[] passed;
    private final NavigableMap<Long, Waiting> rows = new TreeMap<>();
    private long released = Long.MIN_VALUE;

    Alignment(int members) {
        passed = new long[members];
        Arrays.fill(passed, Long.MIN_VALUE);
    }

    Alignment(SnapshotReader in) {
        passed = in.readLongs();
        released = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            rows.put(in.readLong(), new Waiting(in.readDoubles(), in.readInt(), in.readLong()));
        }
    }

    void save(SnapshotWriter out) {
        out.writeLongs(passed);
        out.writeLong(released);
        out.writeInt(rows.size());
        rows.forEach((start, row) -> {
            out.writeLong(start);
            out.writeDoubles(row.closes);
            out.writeInt(row.awaited);
            out.writeLong(row.due);
        });
    }

    void opened(int member, long start) {
        if (start > released) {
            row(start).awaited |= 1 << member;
        }
    }

    void closed(int member, long start, double close, long clock) {
        passed[member] = start;
        if (start > released) {
            Waiting row = row(start);
            row.closes[member] = close;
            row.awaited &= ~(1 << member);
            row.due = Math.min(row.due, clock + PATIENCE_MILLIS);
        }
    }

    /** When the oldest row stops waiting for silent members. */
    long deadline() {
        Map.Entry<Long, Waiting> oldest = rows.firstEntry();
        return oldest == null || oldest.getValue().awaited != 0 ? KeyState.NO_DEADLINE : oldest.getValue().due;
    }

    /** Takes the oldest row if it is complete at this time on the feed clock. */
    @Nullable
    Row release(long clock) {
        if (rows.isEmpty()) {
            return null;
        }
        long start = rows.firstKey();
        long deadline = deadline();
        boolean silenceIsOver = deadline != KeyState.NO_DEADLINE && deadline <= clock;
        if (!silenceIsOver && rows.size() <= MOST_ROWS && Arrays.stream(passed).anyMatch(last -> last < start)) {
            return null;
        }
        released = start;
        return new Row(start, rows.pollFirstEntry().getValue().closes);
    }

    private Waiting row(long start) {
        return rows.computeIfAbsent(start, absent -> {
            double[] closes = new double[passed.length];
            Arrays.fill(closes, Double.NaN);
            return new Waiting(closes, 0, KeyState.NO_DEADLINE);
        });
    }

    private static final class Waiting {
        final double[] closes;
        /** A bit for each member whose bar is still open. */
        int awaited;

        long due;

        Waiting(double[] closes, int awaited, long due) {
            this.closes = closes;
            this.awaited = awaited;
            this.due = due;
        }
    }
}
