package dev.breakline.web.internal.report;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.web.internal.page.ChartData;
import dev.breakline.web.internal.page.SymbolSeries;
import dev.breakline.web.internal.page.ThinnedBars;
import dev.breakline.web.internal.page.WatchlistRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One symbol's chart while it is gathered. */
final class SymbolChart {
    final SymbolSeries series;
    final ThinnedBars bars;

    private @Nullable Break latestBreak;

    SymbolChart(String symbol) {
        series = new SymbolSeries(symbol, Integer.MAX_VALUE);
        bars = new ThinnedBars(series.bars);
    }

    void note(Break found) {
        if (latestBreak == null || found.getTime().isAfter(latestBreak.getTime())) {
            latestBreak = found;
        }
    }

    WatchlistRow row() {
        return series.row(latestBreak, false);
    }

    /** Without the events, which the page has in its table. */
    ChartData data(@Nullable Forecast last) {

        Forecast shown = last != null && ChartData.shows(last) ? last : null;
        return series.chart(Long.MIN_VALUE, Long.MIN_VALUE, List.of(), shown, false);
    }
}
