package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.ingest.internal.tick.FeedStatus;
import dev.breakline.job.internal.bars.MemberEvent.Behind;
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
 * Lines up the bars of a basket's members. A row waits for every member that has opened its bar. It waits for the
 * others, known or not, until the feed clock shows that they sent nothing, so a slow partition changes no result and a
 * silent member stalls none.
 */
final class Alignment {
    private static final long PATIENCE_MILLIS = 3_000;

    /** Bounds the memory that a backlog takes, during which the feed clock stands still. */
    private static final int MOST_WAITING_BARS = 1_000_000;

    private final Basket basket;
    private final int fullRow;
    private final NavigableMap<Long, Waiting> rows = new TreeMap<>();
    private long released = Long.MIN_VALUE;
    private int waitingBars;
    /** Not saved: the feed says it again. */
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
    }

    void restore(SnapshotReader in) {
        released = in.readLong();
        for (int rowsLeft = in.readInt(); rowsLeft > 0; rowsLeft--) {
            long start = in.readLong();
            Waiting row = row(start);
            row.due = in.readLong();
            for (int left = in.readInt(); left > 0; left--) {
                String symbol = in.readString();
                // One that has left a market will never close its bar there.
                if (basket.holds(symbol)) {
                    row.awaited.add(symbol);
                }
            }
            for (int left = in.readInt(); left > 0; left--) {
                put(new Priced(basket.name(), in.readString(), start, in.readLong(), in.readDouble(), in.readDouble()));
            }
        }
        rows.values().removeIf(Waiting::isEmpty);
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

    /** The word may come after the bar itself, as the two travel apart. */
    void opened(String symbol, long start) {
        if (start > released && !row(start).closed.containsKey(symbol)) {
            row(start).awaited.add(symbol);
        }
    }

    /** A feed that is down keeps its last bar open. Only a pair, which can do nothing without it, goes on waiting. */
    void behind(Behind member, long clock) {
        if (member.downloading()) {
            heldUntil = Math.max(heldUntil, clock + FeedStatus.PULSE.toMillis() + PATIENCE_MILLIS);
        } else if (basket.isMarket() || !basket.isSeries()) {
            rows.values().removeIf(row -> row.awaited.remove(member.symbol()) && row.isEmpty());
        }
    }

    /** Returns false for a bar whose row has gone. */
    boolean closed(Priced bar, long clock) {
        if (bar.start() <= released) {
            return false;
        }
        Waiting row = put(bar);
        row.awaited.remove(bar.symbol());
        row.due = Math.min(row.due, clock + PATIENCE_MILLIS);
        return true;
    }

    /** When the oldest row stops waiting for silent members. */
    long deadline() {
        Map.Entry<Long, Waiting> oldest = rows.firstEntry();
        return oldest == null || !oldest.getValue().awaited.isEmpty()
                ? KeyState.NO_DEADLINE
                : Math.max(oldest.getValue().due, heldUntil);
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
