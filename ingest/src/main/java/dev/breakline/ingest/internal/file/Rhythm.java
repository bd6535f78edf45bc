package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.Micros;
import java.util.HashMap;
import java.util.Map;

/** How time moves from each tick of a symbol to its next: forwards or backwards, and in regular steps or not. */
final class Rhythm {

    private static final long MINUTE = 60 * Micros.SECOND;
    private static final long SHORTEST_DAY = 23 * 60 * MINUTE;

    private final Map<String, Last> lasts = new HashMap<>();
    private long forwards;
    private long backwards;
    private long still;
    private long regular;

    private static final class Last {
        long time;
        long step;
    }

    void add(String symbol, long time) {
        Last last = lasts.get(symbol);
        if (last == null) {
            if (lasts.size() < InputLimits.SYMBOLS_FOLLOWED) {
                lasts.computeIfAbsent(symbol, key -> new Last()).time = time;
            }
            return;
        }
        long step = Math.abs(time - last.time);
        forwards += time > last.time ? 1 : 0;
        backwards += time < last.time ? 1 : 0;
        still += step == 0 ? 1 : 0;
        // Weekends, holidays and months make the steps of bars uneven, but never by a part of a minute.
        boolean even = step >= Micros.SECOND && (step == last.step || step % MINUTE == 0 || step >= SHORTEST_DAY);
        regular += even ? 1 : 0;
        last.time = time;
        last.step = step;
    }

    boolean isNewestFirst() {
        return backwards > forwards;
    }

    boolean isRegular() {
        long steps = forwards + backwards + still;
        return steps > 0 && 100 * still <= steps && 10 * regular >= 8 * steps;
    }
}
