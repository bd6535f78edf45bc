package dev.breakline.alerts.internal;

import dev.breakline.core.internal.common.UsageException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Folds the events of many symbols that were detected close together into one message. Closeness is in event time, so a
 * backlog is not mistaken for a burst.
 *
 * @param symbols the fewest that make a burst, or 0 never to fold
 * @param patience how long an event waits, by the wall, for others to make a burst with
 */
record Bursts(int symbols, Duration window, Duration patience) {
    Bursts {
        if (symbols < 0 || symbols == 1) {
            throw new UsageException("--burst-symbols must be at least 2, or 0 to send every break alone");
        }
    }

    boolean folds() {
        return symbols > 0;
    }

    /** Returns every event in exactly one list, oldest first. */
    <T> List<List<T>> fold(List<T> events, Function<T, String> symbol, Function<T, Instant> detectedAt) {
        List<T> inOrder =
                events.stream().sorted(Comparator.comparing(detectedAt)).toList();
        List<List<T>> folded = new ArrayList<>();
        int first = 0;
        int end = 0;
        while (first < inOrder.size()) {
            Instant closes = detectedAt.apply(inOrder.get(first)).plus(window);
            while (end < inOrder.size() && !detectedAt.apply(inOrder.get(end)).isAfter(closes)) {
                end++;
            }
            int next = isBurst(inOrder.subList(first, end).stream().map(symbol)) ? end : first + 1;
            folded.add(inOrder.subList(first, next));
            first = next;
        }
        return folded;
    }

    private boolean isBurst(Stream<String> together) {
        return folds() && together.distinct().limit(symbols).count() == symbols;
    }
}
