package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.core.internal.common.UsageException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Folds the events of many symbols that were detected close together into one message. Closeness is in event time, so a
 * backlog is not mistaken for a burst.
 *
 * @param symbols the fewest that make a burst, or 0 never to fold
 * @param patience how long an event waits, by the wall, for others to make a burst with
 */
public record Bursts(int symbols, Duration window, Duration patience) {
    public Bursts {
        if (symbols < 0 || symbols == 1) {
            throw new UsageException("--burst-symbols must be at least 2, or 0 to send every event alone");
        }
    }

    boolean folds() {
        return symbols > 0;
    }

    /** Returns every event in exactly one list, oldest first. */
    List<List<Event>> fold(List<Event> events) {
        List<Event> inOrder =
                events.stream().sorted(Comparator.comparing(Event::detectedAt)).toList();
        List<List<Event>> folded = new ArrayList<>();
        int first = 0;
        int end = 0;
        while (first < inOrder.size()) {
            Instant closes = inOrder.get(first).detectedAt().plus(window);
            while (end < inOrder.size() && !inOrder.get(end).detectedAt().isAfter(closes)) {
                end++;
            }
            int next = isBurst(inOrder.subList(first, end).stream().map(Event::symbol)) ? end : first + 1;
            folded.add(inOrder.subList(first, next));
            first = next;
        }
        return folded;
    }

    private boolean isBurst(Stream<String> together) {
        return folds() && together.distinct().limit(symbols).count() == symbols;
    }
}
