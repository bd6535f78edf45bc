package dev.breakline.web.internal.report;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.RecordJson;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.TrendLine;
import dev.breakline.web.internal.page.WatchlistRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One symbol's chart while it is gathered. */
final class SymbolChart {
    final ThinnedBars bars = new ThinnedBars();
    final TrendLine trend = new TrendLine();
    boolean warmingUp;

    /** Left as JSON, since only the last of a symbol's many forecasts is worth decoding. */
    @Nullable
    String forecastLine;

    private final String symbol;
    private @Nullable Break latestBreak;

    SymbolChart(String symbol) {
        this.symbol = symbol;
    }

    void note(Break found) {
        if (latestBreak == null || found.getTime().isAfter(latestBreak.getTime())) {
            latestBreak = found;
        }
    }

    WatchlistRow row() {
        return WatchlistRow.of(symbol, bars.points(), Integer.MAX_VALUE, trend, latestBreak, warmingUp, false);
    }

    /** Without the breaks, which the page has in its table. */
    ChartData data() {
        Forecast last = forecastLine == null ? null : RecordJson.read(forecastLine, Forecast.class);
        Forecast shown = last != null && ChartData.shows(last) ? last : null;
        return new ChartData(symbol, bars.points(), trend.segments(), List.of(), shown);
    }
}
