package dev.breakline.web.internal.monitor;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.web.internal.monitor.StreamClock.Heard;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.SymbolSeries;
import dev.breakline.web.internal.page.WatchlistRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One symbol's recent results. Results that come twice, as after a job's restart, are held once. */
final class SymbolHistory {
    static final Comparator<Break> BY_DETECTION =
            Comparator.comparing(Break::getDetectedAt).thenComparing(Break::getId);

    private static final int SPARKLINE_BARS = 120;
    /** 250 bars of the most members that a record names. */
    private static final int HEAT_MAP_CELLS = 50_250;

    final SymbolSeries series;
    final String searchName;
    private final TreeSet<Break> breaks = new TreeSet<>(BY_DETECTION);
    private final TreeSet<Event> movesAndTurns =
            new TreeSet<>(Comparator.comparing(Event::detectedAt).thenComparing(Event::key));
    private @Nullable Forecast forecast;
    private @Nullable Heard lastBar;

    SymbolHistory(String symbol) {
        series = new SymbolSeries(symbol, SPARKLINE_BARS);
        searchName = symbol.toLowerCase(Locale.ROOT);
    }

    void add(Bar bar, Heard heard) {
        long millis = bar.getTime().toEpochMilli();
        series.bars.dropFrom(millis);
        series.bars.add(millis, bar.getOpen(), bar.getHigh(), bar.getLow(), bar.getClose());
        series.noteBar(millis, bar.getEnd().toEpochMilli(), bar.getWarmingUp());
        series.surges.add(millis, bar.getClose(), bar.getVolume());
        lastBar = heard;
    }

    void add(Break found) {
        breaks.add(found);
    }

    void add(Event moveOrTurn) {
        movesAndTurns.add(moveOrTurn);
        if (moveOrTurn.record() instanceof Move move) {
            series.add(move);
        }
    }

    void add(Forecast next) {
        if (ChartData.shows(next)) {
            forecast = next;
        }
    }

    /** Forgets the oldest results. Bars go in batches, since dropping one moves all the others. */
    void trimTo(int barCount) {
        if (series.bars.size() > barCount + barCount / 8) {
            series.bars.keepLast(barCount);
        }
        series.trend.keepLast(4 + barCount / 8);
        series.moves.keepLast(HEAT_MAP_CELLS);
        while (breaks.size() > 2 + barCount / 50) {
            breaks.pollFirst();
        }
        while (movesAndTurns.size() > 4 + barCount / 25) {
            movesAndTurns.pollFirst();
        }
    }

    Instant lastBarEnd() {
        return lastBar == null ? Instant.MIN : lastBar.end();
    }

    Instant lastBreakAt() {
        return breaks.isEmpty() ? Instant.MIN : breaks.last().getDetectedAt();
    }

    WatchlistRow row(StreamClock clock, Instant now) {
        return series.row(breaks.isEmpty() ? null : breaks.last(), isStale(clock, now));
    }

    ChartData chart(long barsSince, long movesSince, boolean stale) {
        List<SpecificRecord> events = new ArrayList<>(breaks);
        movesAndTurns.forEach(event -> events.add(event.record()));
        return series.chart(barsSince, movesSince, events, forecast, stale);
    }

    boolean isStale(StreamClock clock, Instant now) {
        return lastBar != null && clock.isStale(lastBar, now);
    }
}
