package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival.FeedWord.Standing;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.job.internal.bars.MemberEvent.Fed;
import dev.breakline.job.internal.bars.MemberEvent.Priced;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.Basket;
import dev.breakline.job.internal.state.KeyState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lines up the bars of a basket's members into rows, one for each bar time.
 *
 * <p>A row waits for every member that has ticks in its bar. For the other members it waits until the feed clock shows
 * that they sent nothing. So a slow partition changes no result, and a silent member stalls none. If a member's
 * exchange feed is down, its bar may stay open for hours, so the row gives up on it after a short wait.
 */
final class Alignment {
    private static final long PATIENCE_MILLIS = 3_000;
    /** After an outage, feeds come back within this time of one another. */
    private static final long FEED_PATIENCE_MILLIS = 30_000;

    /** Bounds the memory that a backlog takes, during which the feed clock stands still. */
    private static final int MOST_WAITING_BARS = 1_000_000;

    private final Basket basket;
    private final int fullRow;
    private final NavigableMap<Long, Waiting> rows = new TreeMap<>();
    /** When each member that comes from an exchange last had a working feed. */
    private final Map<String, Long> fedAt = new HashMap<>();

    private long released = Long.MIN_VALUE;
    private int waitingBars;
    /** Not saved, since the feed repeats its status every few seconds. */
    private long heldUntil = Long.MIN_VALUE;

    Alignment(Basket basket) {
        this.basket = basket;
        fullRow = basket.isOpen() ? Integer.MAX_VALUE : basket.members().size();
    }

    void save(SnapshotWriter out) {
        out.writeLong(released);
        out.writeInt(rows.size());
        rows.forEach((start, row) -> {
            out.writeLong(start);
            out.writeLong(row.due);
            out.writeInt(row.awaited.size());
            row.awaited.forEach(out::writeString);
            out.writeInt(row.closed.size());
            for (Priced bar : row.closed.values()) {
                out.writeString(bar.symbol());
                out.writeLong(bar.end());
                out.writeDouble(bar.close());
                out.writeDouble(bar.shares());
            }
        });
        out.writeInt(fedAt.size());
        fedAt.forEach((symbol, clock) -> {
            out.writeString(symbol);
            out.writeLong(clock);
        });
    }

    void restore(SnapshotReader in) {
        released = in.readLong();
        for (int rowsLeft = in.readInt(); rowsLeft > 0; rowsLeft--) {
            long start = in.readLong();
            Waiting row = row(start);
            row.due = in.readLong();
            for (int left = in.readInt(); left > 0; left--) {
                String symbol = in.readString();
                // A symbol that has been removed from the market will send it no more bars, so no row may wait for it.
                if (basket.holds(symbol)) {
                    row.awaited.add(symbol);
                }
            }
            for (int left = in.readInt(); left > 0; left--) {
                put(new Priced(basket.name(), in.readString(), start, in.readLong(), in.readDouble(), in.readDouble()));
            }
        }
        rows.values().removeIf(Waiting::isEmpty);
        for (int left = in.readInt(); left > 0; left--) {
            fedAt.put(in.readString(), in.readLong());
        }
    }

    /** Release 1.0 kept a group's members by their place: a close or NaN for each, and a bit for each open bar. */
    void restoreFirstLayout(SnapshotReader in, BarRule rule) {
        in.readLongs();
        released = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            long start = in.readLong();
            double[] closes = in.readDoubles();
            int awaited = in.readInt();
            row(start).due = in.readLong();
            for (int member = 0; member < closes.length; member++) {
                String symbol = basket.members().get(member);
                if ((awaited >> member & 1) != 0) {
                    opened(symbol, start);
                } else if (!Double.isNaN(closes[member])) {
                    put(new Priced(basket.name(), symbol, start, rule.endOf(start), closes[member], 1));
                }
            }
        }
    }

    /**
     * Notes that a member has ticks in a bar. This can arrive after the closed bar, since another operator sends that.
     */
    void opened(String symbol, long start) {
        if (start > released && !row(start).closed.containsKey(symbol)) {
            row(start).awaited.add(symbol);
        }
    }

    void hear(Fed member, long clock) {
        fedAt.merge(member.symbol(), member.standing() == Standing.DOWN ? Long.MIN_VALUE : clock, Math::max);
        if (member.standing() == Standing.DOWNLOADING) {
            heldUntil = Math.max(heldUntil, clock + FeedStatus.PULSE.toMillis() + PATIENCE_MILLIS);
        }
    }

    /** Returns false if the bar is late: its row has already been released. */
    boolean closed(Priced bar, long clock) {
        if (bar.start() <= released) {
            return false;
        }
        Waiting row = put(bar);
        row.awaited.remove(bar.symbol());
        row.due = Math.min(row.due, clock + PATIENCE_MILLIS);
        // A member that is catching up has already opened its next bar, though the message saying so may come later.
        Map.Entry<Long, Waiting> next = rows.higherEntry(bar.start());
        if (next != null) {
            next.getValue().due = Math.max(next.getValue().due, clock + PATIENCE_MILLIS);
        }
        return true;
    }

    /** When the oldest row stops waiting for silent members, and for those whose feeds do not work. */
    long deadline() {
        Map.Entry<Long, Waiting> oldest = rows.firstEntry();
        if (oldest == null) {
            return KeyState.NO_DEADLINE;
        }
        Waiting row = oldest.getValue();
        return Math.max(row.awaited.isEmpty() ? row.due : givenUpAt(row.awaited), heldUntil);
    }

    /** Takes the oldest row if it is complete at this time on the feed clock. */
    @Nullable
    CrossSection release(long clock) {
        while (!rows.isEmpty() && isComplete(clock)) {
            released = rows.firstKey();
            Map<String, Priced> closed = rows.pollFirstEntry().getValue().closed;
            waitingBars -= closed.size();
            if (!closed.isEmpty()) {
                return new CrossSection(
                        released,
                        closed.values().stream()
                                .sorted(Comparator.comparing(Priced::symbol))
                                .toList());
            }
        }
        return null;
    }

    // The wait for a feed that is down starts with the first row that it delays. A pair needs both legs, so it never
    // gives up.
    private long givenUpAt(Set<String> awaited) {
        if ((basket.isSeries() && !basket.isMarket()) || !fedAt.keySet().containsAll(awaited)) {
            return KeyState.NO_DEADLINE;
        }
        return rows.values().stream()
                .filter(row -> !row.closed.isEmpty())
                .findFirst()
                .map(held -> awaited.stream().map(fedAt::get).reduce(held.due, Math::max) + FEED_PATIENCE_MILLIS)
                .orElse(KeyState.NO_DEADLINE);
    }

    private boolean isComplete(long clock) {
        long deadline = deadline();
        return (deadline != KeyState.NO_DEADLINE && deadline <= clock)
                || rows.firstEntry().getValue().closed.size() == fullRow
                || waitingBars > MOST_WAITING_BARS;
    }

    private Waiting put(Priced bar) {
        Waiting row = row(bar.start());
        waitingBars += row.closed.put(bar.symbol(), bar) == null ? 1 : 0;
        return row;
    }

    private Waiting row(long start) {
        return rows.computeIfAbsent(start, absent -> new Waiting());
    }

    private static final class Waiting {
        final Map<String, Priced> closed = new HashMap<>();
        final Set<String> awaited = new HashSet<>();
        long due = KeyState.NO_DEADLINE;

        boolean isEmpty() {
            return closed.isEmpty() && awaited.isEmpty();
        }
    }
}
