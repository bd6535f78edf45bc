package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.ArrayList;
import java.util.List;

/**
 * The closes of the last day from which the largest rise, or the largest fall, may start. It is a monotonic queue with
 * one entry for each two hours, so its day may be up to that much too long, and is never too short.
 */
final class DayExtremes {
    private static final long STRETCH = TradingTime.DAY / 12;

    /** {@code last} is the trading time of the newest close that the entry stands for. */
    private record Entry(Point point, long last) {
        Entry persist(SnapshotFields fields) {
            return new Entry(point.persist(fields), fields.of(last));
        }
    }

    private final int sign;
    private List<Entry> entries = new ArrayList<>();

    DayExtremes(int sign) {
        this.sign = sign;
    }

    /** Takes the close before the newest, with the trading time of each of the two. */
    void add(Point from, long then, long now) {
        while (!entries.isEmpty() && sign * (newest().point.close() - from.close()) >= 0) {
            entries.remove(entries.size() - 1);
        }
        if (!entries.isEmpty() && newest().last / STRETCH == then / STRETCH) {
            entries.set(entries.size() - 1, new Entry(newest().point, then));
        } else {
            entries.add(new Entry(from, then));
        }
        while (entries.size() > 1 && now - entries.get(0).last > TradingTime.DAY) {
            entries.remove(0);
        }
    }

    int size() {
        return entries.size();
    }

    /** Returns a start, counted from the oldest, which is the most extreme. */
    Point get(int index) {
        return entries.get(index).point;
    }

    void clear() {
        entries.clear();
    }

    private Entry newest() {
        return entries.get(entries.size() - 1);
    }

    void persist(SnapshotFields fields) {
        entries = fields.ofList(entries, new Entry(Point.NONE, 0), Entry::persist);
    }
}
