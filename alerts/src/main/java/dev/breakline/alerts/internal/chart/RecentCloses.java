package dev.breakline.alerts.internal.chart;

import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each symbol's latest closes and the span of its bars. One thread may add while another asks. */
public final class RecentCloses {
    private static final int MOST_SYMBOLS = 10_000;
    private static final int BARS_KEPT = 160;
    private static final int BARS_BEFORE = 50;

    private final boolean sketches;
    private final Map<String, Closes> bySymbol = new LinkedHashMap<>(16, 0.75f, true);

    private record Close(long start, double price) {}

    private static final class Closes {
        final Deque<Close> latest = new ArrayDeque<>();
        BarSpan span = BarSpan.UNKNOWN;
    }

    /** Without {@code sketches} it keeps only the spans. */
    public RecentCloses(boolean sketches) {
        this.sketches = sketches;
    }

    public synchronized void add(Bar bar) {
        Closes closes = bySymbol.computeIfAbsent(bar.getSymbol(), symbol -> new Closes());
        closes.span = closes.span.next(bar);
        if (sketches) {
            // A job that restarts may send its bars again.
            while (!closes.latest.isEmpty() && closes.latest.getLast().start >= closes.span.start()) {
                closes.latest.removeLast();
            }
            closes.latest.addLast(new Close(closes.span.start(), bar.getClose()));
        }
        if (closes.latest.size() > BARS_KEPT) {
            closes.latest.removeFirst();
        }
        if (bySymbol.size() > MOST_SYMBOLS) {
            bySymbol.remove(bySymbol.keySet().iterator().next());
        }
    }

    public synchronized BarSpan span(String symbol) {
        Closes closes = bySymbol.get(symbol);
        return closes == null ? BarSpan.UNKNOWN : closes.span;
    }

    /** The closes up to a break's detection; null if none from before it are held. */
    public @Nullable Sketch sketch(Break found, Wording wording) {
        var end = new Close(found.getDetectedAt().toEpochMilli(), found.getPrice());
        return sketch(found.getSymbol(), found.getTime(), end, found.getDirection() == Direction.UP, wording);
    }

    /** The same for a flash or its verdict. */
    public @Nullable Sketch sketch(Flash flash, Wording wording) {
        var end = new Close(flash.getDetectedAt().toEpochMilli(), flash.getPrice());
        return sketch(flash.getSymbol(), flash.getTime(), end, flash.getDirection() == FlashDirection.UP, wording);
    }

    private synchronized @Nullable Sketch sketch(
            String symbol, Instant began, Close end, boolean rising, Wording wording) {
        Closes closes = bySymbol.get(symbol);
        if (closes == null) {
            return null;
        }
        long length = closes.span.longest();
        List<Close> points = new ArrayList<>(closes.latest);
        points.removeIf(close -> close.start >= end.start);
        int event = (int) points.stream()
                .filter(close -> close.start + length <= began.toEpochMilli())
                .count();
        if (event == 0) {
            return null;
        }
        // The event's own price stands in for the bars that are still open, or not yet committed.
        if (points.get(points.size() - 1).start + length < end.start || event == points.size()) {
            points.add(end);
        }
        int first = Math.max(0, event - Math.max(BARS_BEFORE, points.size() - event));
        return new Sketch(
                points.stream().skip(first).map(Close::price).toList(),
                event - first,
                rising,
                wording.start(symbol, Instant.ofEpochMilli(points.get(first).start)),
                wording.end(symbol, Instant.ofEpochMilli(end.start)));
    }
}
