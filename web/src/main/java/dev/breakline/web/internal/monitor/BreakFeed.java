package dev.breakline.web.internal.monitor;

import dev.breakline.schemas.Break;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The latest breaks of all symbols. A reader keeps its own place, so nothing is queued for a slow one. */
final class BreakFeed {
    static final int SIZE = 1_000;
    static final Comparator<Break> BY_DETECTION =
            Comparator.comparing(Break::getDetectedAt).thenComparing(Break::getId);

    private final TreeMap<Break, Long> arrivals = new TreeMap<>(BY_DETECTION);
    private long arrived;

    /** Breaks, newest first, and the place to ask from next time. */
    record News(List<Break> breaks, long place) {}

    synchronized void add(Break found) {
        arrivals.putIfAbsent(found, ++arrived);
        if (arrivals.size() > SIZE) {
            arrivals.pollFirstEntry();
        }
    }

    /** Place 0 gives the whole feed. */
    synchronized News after(long place) {
        List<Break> breaks = arrivals.descendingMap().entrySet().stream()
                .filter(arrival -> arrival.getValue() > place)
                .map(Map.Entry::getKey)
                .toList();
        return new News(breaks, arrived);
    }
}
