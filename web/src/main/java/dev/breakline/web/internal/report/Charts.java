package dev.breakline.web.internal.report;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Segment;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.web.internal.page.SymbolSeries;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Gathers a report's charts in one pass over the bars. When room runs out, the longest series are thinned first. */
final class Charts implements Wording.Past {
    private final ReportLimits limits;
    private final Map<String, SymbolChart> bySymbol = new HashMap<>();
    private final Map<String, BarSpan> unchartedSpans = new HashMap<>();
    private final Map<String, SymbolSeries> markets = new HashMap<>();
    private final Map<String, String> marketOf = new HashMap<>();
    private long firstMillis = Long.MAX_VALUE;
    private int points;
    private int pointsEach;
    private int segments;
    private int segmentsEach;
    private long segmentsDropped;

    private Charts(ReportLimits limits) {
        this.limits = limits;
        pointsEach = limits.points();
        segmentsEach = limits.segments();
    }

    /** Markets, and then the symbols of the events, which come greatest first, have first claim to a chart. */
    static Charts gather(ReplayFolder folder, ChartSpool spool, List<Event> events, ReportLimits limits)
            throws IOException {
        var charts = new Charts(limits);
        folder.forEach(MarketBar.class, ResultKind.MARKETS, charts::addMoves);
        charts.noteEvents(events);
        spool.read(charts::addBar, charts::addSegment);
        if (charts.thinned() > 0) {
            charts.thinAll();
        }
        charts.bySymbol.forEach((symbol, chart) -> chart.series.joinMarket(charts.marketOf.get(symbol)));
        folder.forEach(
                Scale.class,
                ResultKind.SCALES,
                scale -> Optional.ofNullable(charts.bySymbol.get(scale.getSymbol()))
                        .ifPresent(chart -> chart.series.add(scale)));
        return charts;
    }

    List<SymbolChart> inOrder() {
        return List.copyOf(new TreeMap<>(bySymbol).values());
    }

    BarSpan span(String symbol) {
        SymbolChart chart = bySymbol.get(symbol);
        return chart == null ? unchartedSpans.getOrDefault(symbol, BarSpan.UNKNOWN) : chart.series.span();
    }

    @Override
    public double volumeSurge(String symbol, Instant time) {
        SymbolChart chart = bySymbol.get(symbol);
        return chart == null ? Double.NaN : chart.series.surges.at(time);
    }

    @Override
    public OptionalDouble closeBefore(String symbol, Instant time) {
        SymbolChart chart = bySymbol.get(symbol);
        return chart == null ? OptionalDouble.empty() : chart.series.bars.closeBefore(time.toEpochMilli());
    }

    /** The first and the last date, if all bars are daily; otherwise none. */
    List<String> dates() {
        List<BarSpan> spans = bySymbol.keySet().stream().map(this::span).toList();
        if (spans.isEmpty() || !spans.stream().allMatch(BarSpan::isDaily)) {
            return List.of();
        }
        BarSpan last = Collections.max(spans, Comparator.comparingLong(BarSpan::start));
        return LongStream.of(firstMillis, last.start())
                .mapToObj(start -> last.date(Instant.ofEpochMilli(start)).toString())
                .toList();
    }

    long mergedHeatMaps() {
        return markets.values().stream()
                .filter(market -> market.moves.isMerged())
                .count();
    }

    long thinned() {
        return bySymbol.values().stream()
                .filter(chart -> chart.bars.isThinned())
                .count();
    }

    long segmentsDropped() {
        return segmentsDropped;
    }

    private @Nullable SymbolChart admit(String symbol) {
        SymbolChart chart = bySymbol.get(symbol);
        return chart == null && bySymbol.size() < limits.charts()
                ? bySymbol.computeIfAbsent(symbol, SymbolChart::new)
                : chart;
    }

    private void addMoves(MarketBar bar) {
        SymbolChart chart = admit(bar.getSymbol());
        if (chart != null) {
            bar.getMoves().forEach(move -> marketOf.put(move.getSymbol(), bar.getSymbol()));
            markets.put(bar.getSymbol(), chart.series);
            chart.series.add(bar);
            chart.series.moves.mergeTo(limits.points() / markets.size());
        }
    }

    private void noteEvents(List<Event> events) {
        int closeUps = 0;
        for (Event event : events) {
            SymbolChart chart = admit(event.symbol());
            if (chart == null) {
                unchartedSpans.put(event.symbol(), BarSpan.UNKNOWN);
            } else if (event.record() instanceof Move move) {
                chart.series.add(move);
            } else if (event.record() instanceof Break found) {
                chart.note(found);
                if (closeUps++ < limits.closeUps()) {
                    chart.bars.closeUpAt(found.getTime().toEpochMilli());
                }
            }
        }
    }

    private void addBar(ChartSpool.SpooledBar bar) {
        SymbolChart chart = admit(bar.symbol());
        firstMillis = Math.min(firstMillis, bar.start());
        if (chart == null) {
            unchartedSpans.computeIfPresent(bar.symbol(), (symbol, span) -> span.next(bar.start(), bar.end()));
            return;
        }
        chart.bars.add(bar.start(), bar.open(), bar.high(), bar.low(), bar.close());
        chart.series.surges.add(bar.start(), bar.close(), bar.volume());
        chart.series.noteBar(bar.start(), bar.end(), bar.warmingUp());
        if (++points > limits.points()) {
            makeRoomForBars();
        }
    }

    // Frees a quarter of the room, so that the next thinning is far off.
    private void makeRoomForBars() {
        thinAll();
        while (points > limits.points() / 4 * 3 && pointsEach > 1) {
            pointsEach = pointsEach * 3 / 4;
            thinAll();
        }
    }

    private void thinAll() {
        points = 0;
        for (SymbolChart chart : bySymbol.values()) {
            chart.bars.thinTo(pointsEach);
            points += chart.bars.points().size();
        }
    }

    private void addSegment(Segment segment) {
        SymbolChart chart = admit(segment.getSymbol());
        if (chart == null) {
            return;
        }
        segments -= chart.series.trend.size();
        chart.series.trend.add(segment);
        segments += chart.series.trend.size();
        trimSegments(chart);
        while (segments > limits.segments()) {
            segmentsEach = segmentsEach * 9 / 10;
            bySymbol.values().forEach(this::trimSegments);
        }
    }

    private void trimSegments(SymbolChart chart) {
        int dropped = chart.series.trend.keepLast(segmentsEach);
        segments -= dropped;
        segmentsDropped += dropped;
    }
}
