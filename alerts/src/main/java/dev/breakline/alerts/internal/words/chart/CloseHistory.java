package dev.breakline.alerts.internal.words.chart;

import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.VolumeSurges;
import dev.breakline.schemas.Bar;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** One symbol's closes: every recent one, and ever fewer of the older ones, so that a chart of any span has detail. */
final class CloseHistory {

    private static final int KEPT = 160;
    private static final int THINNING = 4;

    /** The last of these reaches back about 40,000 bars. */
    private static final int LEVELS = 5;

    record Close(long start, double price) {}

    private final List<Deque<Close>> levels = Stream.<Deque<Close>>generate(() -> new ArrayDeque<>(1))
            .limit(LEVELS)
            .toList();
    final VolumeSurges surges = new VolumeSurges();
    private BarSpan span = BarSpan.UNKNOWN;
    private long bars;

    void add(Bar bar) {
        span = span.next(bar);
        var close = new Close(span.start(), bar.getClose());
        surges.add(close.start, close.price, bar.getVolume());
        long every = 1;
        for (Deque<Close> level : levels) {
            // A job that restarts may send its bars again.
            while (!level.isEmpty() && level.getLast().start >= close.start) {
                level.removeLast();
            }
            if (bars % every == 0) {
                level.addLast(close);
            }
            if (level.size() > KEPT) {
                level.removeFirst();
            }
            every *= THINNING;
        }
        bars++;
    }

    BarSpan span() {
        return span;
    }

    /** Evenly spaced closes, as dense as they are held, of which some ended by this time; none if none did. */
    List<Close> reaching(long time) {
        return levels.stream()
                .filter(level -> !level.isEmpty() && hasEnded(level.getFirst(), time))
                .findFirst()
                .map(List::copyOf)
                .orElse(List.of());
    }

    boolean hasEnded(Close close, long time) {
        return close.start + span.longest() <= time;
    }
}
