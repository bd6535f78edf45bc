package dev.breakline.web.internal.page;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Segment;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A symbol in a list of symbols.
 *
 * @param price the last close
 * @param closes a few closes, evenly spread, for a sparkline
 */
public record WatchlistRow(
        String symbol,
        @Nullable Double price,
        double[] closes,
        @Nullable Segment trend,
        @Nullable Break latestBreak,
        boolean warmingUp,
        boolean stale) {
    private static final int SPARKLINE_POINTS = 40;

    /** A row whose sparkline spans the last {@code span} points. */
    public static WatchlistRow of(
            String symbol,
            BarSeries bars,
            int span,
            TrendLine trend,
            @Nullable Break latestBreak,
            boolean warmingUp,
            boolean stale) {
        int last = bars.size() - 1;
        int covered = Math.min(span, bars.size());
        int points = Math.min(SPARKLINE_POINTS, covered);
        double[] closes = IntStream.range(0, points)
                .map(point -> (points - 1 - point) * (covered - 1) / Math.max(1, points - 1))
                .mapToDouble(back -> bars.close(last - back))
                .toArray();
        Double price = last < 0 ? null : bars.close(last);
        return new WatchlistRow(symbol, price, closes, trend.current(), latestBreak, warmingUp, stale);
    }
}
