package dev.breakline.web.internal.monitor;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Segment;
import dev.breakline.web.internal.monitor.StreamClock.Heard;
import dev.breakline.web.internal.page.BarSeries;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.TrendLine;
import dev.breakline.web.internal.page.WatchlistRow;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One symbol's recent results. Results that come twice, as after a job's restart, are held once. */
final class SymbolHistory {
    private static final int SPARKLINE_BARS = 120;

    final String symbol;
    final String searchName;

    private final BarSeries bars = new BarSeries();
    private final TrendLine trend = new TrendLine();
    private final TreeSet<Break> breaks = new TreeSet<>(BreakFeed.BY_DETECTION);
    private @Nullable Forecast forecast;
    private @Nullable Heard lastBar;
    private boolean warmingUp;

    SymbolHistory(String symbol) {
        this.symbol = symbol;
        searchName = symbol.toLowerCase(Locale.ROOT);
    }

    void add(Bar bar, Heard heard) {
        long millis = bar.getTime().toEpochMilli();
        bars.dropFrom(millis);
        bars.add(millis, bar.getOpen(), bar.getHigh(), bar.getLow(), bar.getClose());
        warmingUp = bar.getWarmingUp();
        lastBar = heard;
    }

    void add(Segment segment) {
        trend.add(segment);
    }

    void add(Break found) {
        breaks.add(found);
    }

    void add(Forecast next) {
        if (ChartData.shows(next)) {
            forecast = next;
        }
    }

    /** Forgets the oldest results. Bars go in batches, since dropping one moves all the others. */
    void trimTo(int barCount) {
        if (bars.size() > barCount + barCount / 8) {
            bars.keepLast(barCount);
        }
        trend.keepLast(4 + barCount / 8);
        while (breaks.size() > 2 + barCount / 50) {
            breaks.pollFirst();
        }
    }

    Instant lastBarEnd() {
        return lastBar == null ? Instant.MIN : lastBar.end();
    }

    Instant lastBreakAt() {
        return breaks.isEmpty() ? Instant.MIN : breaks.last().getDetectedAt();
    }

    double trendStrength() {
        Segment current = trend.current();
        return current == null ? -1 : current.getStrength();
    }

    WatchlistRow row(StreamClock clock, Instant now) {
        Break latest = breaks.isEmpty() ? null : breaks.last();
        boolean stale = lastBar != null && clock.isStale(lastBar, now);
        return WatchlistRow.of(symbol, bars, SPARKLINE_BARS, trend, latest, warmingUp, stale);
    }

    ChartData chart(long sinceMillis) {
        return new ChartData(symbol, bars.from(sinceMillis), trend.segments(), List.copyOf(breaks), forecast);
    }
}
