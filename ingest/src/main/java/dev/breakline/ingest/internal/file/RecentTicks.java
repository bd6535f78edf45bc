package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.value.TimeParser;
import java.util.Arrays;

/**
 * Remembers the latest trades and bars, across the files of one reading, so that each counts once. It keeps only 64-bit
 * hashes, as every row of a file passes through it.
 */
final class RecentTicks {
    /** What is known of a tick. */
    enum Seen {
        NEW,
        REPEAT,
        /** A bar of the same symbol and time came before, with other values. */
        RIVAL
    }

    private static final int REMEMBERED = 20_000;
    private static final int SLOTS = 1 << 16;

    // Two generations, each an open-addressed table of keys, with a value after each.
    private long[] newer = new long[2 * SLOTS];
    private long[] older = new long[2 * SLOTS];
    private int count;

    Seen addBar(Tick bar) {
        return add(mix(hash(bar.symbol(), 0), bar.time()), values(bar));
    }

    /** Some venues number their trades anew each day. */
    Seen addTrade(Tick trade, TradeId id) {
        long time = id.certain() ? Math.floorDiv(trade.time(), TimeParser.DAY) : trade.time();
        return add(mix(hash(id.text(), mix(hash(trade.symbol(), 0), time)), values(trade)), 0);
    }

    private Seen add(long hash, long value) {
        if (count == REMEMBERED) {
            long[] emptied = older;
            Arrays.fill(emptied, 0);
            older = newer;
            newer = emptied;
            count = 0;
        }
        long key = hash | 1;
        int slot = slot(newer, key);
        long[] table = newer[slot] == key ? newer : older;
        int found = slot(table, key);
        Seen seen = table[found] != key ? Seen.NEW : table[found + 1] == value ? Seen.REPEAT : Seen.RIVAL;
        count += newer[slot] == key ? 0 : 1;
        newer[slot] = key;
        newer[slot + 1] = value;
        return seen;
    }

    private static int slot(long[] table, long key) {
        int slot = (int) key & (table.length - 2);
        while (table[slot] != 0 && table[slot] != key) {
            slot = (slot + 2) & (table.length - 2);
        }
        return slot;
    }

    private static long values(Tick tick) {
        return mix(mix(0, Double.doubleToLongBits(tick.price())), Double.doubleToLongBits(tick.size()));
    }

    private static long hash(String text, long seed) {
        long hash = seed;
        for (int i = 0; i < text.length(); i++) {
            hash = mix(hash, text.charAt(i));
        }
        return hash;
    }

    // The output function of SplitMix64.
    private static long mix(long hash, long next) {
        long z = (hash ^ next) + 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
