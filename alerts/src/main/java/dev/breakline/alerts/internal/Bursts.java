package dev.breakline.alerts.internal;

import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.schemas.Break;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Folds the breaks of many symbols that were detected close together into one alert. Closeness is in event time, so a
 * backlog is not mistaken for a burst.
 *
 * @param symbols the fewest that make a burst, or 0 never to fold
 */
public record Bursts(int symbols, Duration window) {
    public Bursts {
        if (symbols < 0 || symbols == 1) {
            throw new UsageException("--burst-symbols must be at least 2, or 0 to send every break alone");
        }
    }

    /** Returns every break in exactly one alert, oldest first. */
    List<Alert> fold(List<Break> breaks) {
        List<Break> inOrder = breaks.stream()
                .sorted(Comparator.comparing(Break::getDetectedAt))
                .toList();
        List<Alert> alerts = new ArrayList<>();
        int first = 0;
        int end = 0;
        while (first < inOrder.size()) {
            Instant closes = inOrder.get(first).getDetectedAt().plus(window);
            while (end < inOrder.size() && !inOrder.get(end).getDetectedAt().isAfter(closes)) {
                end++;
            }
            int next = isBurst(inOrder.subList(first, end)) ? end : first + 1;
            alerts.add(new Alert(inOrder.subList(first, next)));
            first = next;
        }
        return alerts;
    }

    private boolean isBurst(List<Break> together) {
        return symbols > 0
                && together.stream()
                                .map(Break::getSymbol)
                                .distinct()
                                .limit(symbols)
                                .count()
                        == symbols;
    }
}
