package dev.breakline.ingest.internal.file;

import dev.breakline.ingest.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.value.TimeParser;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers the latest trades and bars, across the files of one reading, so that each counts once. */
final class RecentTicks {
    private static final int REMEMBERED = 20_000;

    private record Key(String symbol, String id, long time, double price, double size) {}

    private Set<Key> newer = new HashSet<>();
    private Set<Key> older = Set.of();

    /** Whether a tick came before. Some venues number their trades anew each day. */
    boolean holds(Tick tick, @Nullable TradeId id) {
        long time = id != null && id.certain() ? Math.floorDiv(tick.time(), TimeParser.DAY) : tick.time();
        var key = new Key(tick.symbol(), id == null ? "" : id.text(), time, tick.price(), tick.size());
        if (newer.size() == REMEMBERED) {
            older = newer;
            newer = new HashSet<>(2 * REMEMBERED);
        }
        return !newer.add(key) || older.contains(key);
    }
}
