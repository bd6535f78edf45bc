package dev.breakline.alerts.internal.words.chart;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.chart.CloseHistory.Close;
import dev.breakline.core.internal.common.BoundedMap;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Each symbol's closes and the span of its bars. One thread may add while others ask. */
public final class RecentCloses implements Wording.Past {

    private static final int MOST_SYMBOLS = 5_000;
    private static final int POINTS_BEFORE = 50;

    private final Map<String, CloseHistory> bySymbol = new BoundedMap<>(MOST_SYMBOLS, true);

    public synchronized void add(Bar bar) {
        bySymbol.computeIfAbsent(bar.getSymbol(), symbol -> new CloseHistory()).add(bar);
    }

    public synchronized BarSpan span(String symbol) {
        CloseHistory history = bySymbol.get(symbol);
        return history == null ? BarSpan.UNKNOWN : history.span();
    }

    @Override
    public synchronized OptionalDouble closeBefore(String symbol, Instant time) {
        CloseHistory history = bySymbol.get(symbol);
        return history == null
                ? OptionalDouble.empty()
                : history.reaching(time.toEpochMilli()).stream()
                        .filter(close -> history.hasEnded(close, time.toEpochMilli()))
                        .mapToDouble(Close::price)
                        .reduce((earlier, later) -> later);
    }

    @Override
    public synchronized double volumeSurge(String symbol, Instant time) {
        CloseHistory history = bySymbol.get(symbol);
        return history == null ? Double.NaN : history.surges.at(time);
    }

    /** The closes from before an event to its detection; null if none from before it are held. */
    public synchronized @Nullable Sketch sketch(Event event, Wording wording) {
        CloseHistory history = bySymbol.get(event.symbol());
        if (history == null) {
            return null;
        }
        long began = event.time().toEpochMilli();
        long end = event.detectedAt().toEpochMilli();
        List<Close> points = new ArrayList<>(history.reaching(began));
        points.removeIf(close -> close.start() >= end);
        int before = (int)
                points.stream().filter(close -> history.hasEnded(close, began)).count();
        if (before == 0) {
            return null;
        }
        // The event's own prices stand in for bars that are thinned out, still open or not yet committed.
        if (event.record() instanceof Move move) {
            points.set(before - 1, new Close(points.get(before - 1).start(), move.getBefore()));
        }
        if (history.hasEnded(points.get(points.size() - 1), end - 1) || before == points.size()) {
            points.add(new Close(end, event.price()));
        }
        int first = Math.max(0, before - Math.max(POINTS_BEFORE, points.size() - before));
        return new Sketch(
                points.stream().skip(first).map(Close::price).toList(),
                before - first,
                wayOf(event),
                wording.start(
                        event.symbol(), Instant.ofEpochMilli(points.get(first).start())),
                wording.end(event.symbol(), event.detectedAt()));
    }

    private static Sketch.Way wayOf(Event event) {
        boolean ofPrice = !(event.record() instanceof Break found && found.getKind() == Kind.VOLATILITY)
                && !(event.record() instanceof Turn turn && turn.getKind() == TurnKind.REVERSION);
        if (!ofPrice) {
            return Sketch.Way.NEITHER;
        }
        return event.up() ? Sketch.Way.UP : Sketch.Way.DOWN;
    }
}
