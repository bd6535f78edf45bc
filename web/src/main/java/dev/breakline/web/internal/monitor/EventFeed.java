package dev.breakline.web.internal.monitor;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** The latest breaks, or flashes, of all symbols. A reader keeps its own place, so nothing is queued for a slow one. */
final class EventFeed<T> {
    static final int SIZE = 1_000;

    private final TreeMap<T, Long> arrivals;
    private long arrived;

    /** Events, newest first, and the place to ask from next time. */
    record News<T>(List<T> events, long place) {}

    /** Events that the order cannot tell apart are repeats. */
    EventFeed(Comparator<T> oldestFirst) {
        arrivals = new TreeMap<>(oldestFirst);
    }

    synchronized void add(T event) {
        arrivals.putIfAbsent(event, ++arrived);
        if (arrivals.size() > SIZE) {
            arrivals.pollFirstEntry();
        }
        notifyAll();
    }

    /** Place 0 gives the whole feed. */
    synchronized News<T> after(long place) {
        List<T> events = arrivals.descendingMap().entrySet().stream()
                .filter(arrival -> arrival.getValue() > place)
                .map(Map.Entry::getKey)
                .toList();
        return new News<>(events, arrived);
    }

    /** Returns once there is news after the place, or the patience is spent. */
    synchronized void awaitAfter(long place, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (arrived <= place && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
    }
}
