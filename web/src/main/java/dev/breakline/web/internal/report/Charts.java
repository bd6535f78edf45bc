package dev.breakline.web.internal.report;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Segment;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers a report's charts in one pass over each file. When room runs out, the longest series give way first. */
final class Charts {
    private final ReportLimits limits;
    private final Map<String, SymbolChart> bySymbol = new HashMap<>();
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

    /** The symbols of the breaks, which come strongest first, have first claim to a chart. */
    static Charts gather(ReplayFolder folder, List<Break> breaks, ReportLimits limits) throws IOException {
        var charts = new Charts(limits);
        charts.noteBreaks(breaks);
        charts.readBars(folder);
        folder.forEachLine("segments.jsonl", charts::addSegment);
        folder.forEachLine("forecasts.jsonl", charts::addForecast);
        return charts;
    }

    List<SymbolChart> inOrder() {
        return List.copyOf(new TreeMap<>(bySymbol).values());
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
        return bySymbol.size() < limits.charts()
                ? bySymbol.computeIfAbsent(symbol, SymbolChart::new)
                : bySymbol.get(symbol);
    }

    private void noteBreaks(List<Break> breaks) {
        int closeUps = 0;
        for (Break found : breaks) {
            SymbolChart chart = admit(found.getSymbol());
            if (chart != null) {
                chart.note(found);
                if (closeUps++ < limits.closeUps()) {
                    chart.bars.closeUpAt(found.getTime().toEpochMilli());
                }
            }
        }
    }

    private void readBars(ReplayFolder folder) throws IOException {
        try (BarLines bar = folder.bars()) {
            while (bar.next()) {
                SymbolChart chart = admit(bar.symbol);
                if (chart != null) {
                    chart.bars.add(bar.millis, bar.open, bar.high, bar.low, bar.close);
                    chart.warmingUp = bar.warmingUp;
                    if (++points > limits.points()) {
                        makeRoomForBars();
                    }
                }
            }
        }
        if (thinned() > 0) {
            thinAll();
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

    private void addSegment(String symbol, String line) {
        SymbolChart chart = bySymbol.get(symbol);
        if (chart == null) {
            return;
        }
        segments -= chart.trend.size();
        chart.trend.add(RecordJson.read(line, Segment.class));
        segments += chart.trend.size();
        trimSegments(chart);
        while (segments > limits.segments()) {
            segmentsEach = segmentsEach * 9 / 10;
            bySymbol.values().forEach(this::trimSegments);
        }
    }

    private void trimSegments(SymbolChart chart) {
        int dropped = chart.trend.keepLast(segmentsEach);
        segments -= dropped;
        segmentsDropped += dropped;
    }

    private void addForecast(String symbol, String line) {
        SymbolChart chart = bySymbol.get(symbol);
        if (chart != null) {
            chart.forecastLine = line;
        }
    }
}
