package dev.breakline.web.internal.page;

import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.MarketBar;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What both pages hold of a symbol, and its row and chart made from that. */
public final class SymbolSeries {
    private static final int SPARKLINE_POINTS = 40;
    private static final int LAST_CLOSES = 12;

    public final String symbol;
    public final BarSeries bars = new BarSeries();
    public final TrendLine trend = new TrendLine();
    public final MemberMoves moves = new MemberMoves();
    private final int sparklineBars;
    private BarSpan span = BarSpan.UNKNOWN;
    private boolean warmingUp;
    private int members;
    private @Nullable String market;

    /** The sparkline spans the last {@code sparklineBars} points. */
    public SymbolSeries(String symbol, int sparklineBars) {
        this.symbol = symbol;
        this.sparklineBars = sparklineBars;
    }

    /** Notes what the latest bar tells besides its prices. Times are in milliseconds. */
    public void noteBar(long start, long end, boolean isWarmingUp) {
        span = span.next(start, end);
        warmingUp = isWarmingUp;
    }

    public void add(MarketBar bar) {
        moves.add(bar);
        members = Math.max(members, bar.getMembers());
    }

    public void joinMarket(@Nullable String name) {
        market = name;
    }

    public boolean isMarket() {
        return members > 0;
    }

    public BarSpan span() {
        return span;
    }

    /** The distance between the sparkline's ends, as a share of the larger: a halving is as much as a doubling. */
    public double move() {
        if (bars.size() == 0) {
            return 0;
        }
        double first = bars.close(Math.max(0, bars.size() - sparklineBars));
        double last = bars.close(bars.size() - 1);
        double larger = Math.max(Math.abs(first), Math.abs(last));
        return larger == 0 ? 0 : Math.abs(last / larger - first / larger);
    }

    public WatchlistRow row(@Nullable Break latestBreak, boolean stale) {
        return new WatchlistRow(
                symbol,
                bars.size() == 0 ? null : bars.close(bars.size() - 1),
                closes(sparklineBars, SPARKLINE_POINTS),
                trend.current(),
                latestBreak,
                warmingUp,
                stale,
                closes(LAST_CLOSES, LAST_CLOSES),
                move(),
                members);
    }

    /** With the bars and the members' moves from a time on each. */
    public ChartData chart(long barsSince, long movesSince, List<Break> breaks, @Nullable Forecast forecast) {
        return new ChartData(
                symbol,
                bars.from(barsSince),
                span.start() + span.length(),
                span.isDaily() ? span.dateShift() : null,
                trend.segments(),
                breaks,
                forecast,
                market,
                moves.from(movesSince));
    }

    /** At most {@code count} closes, evenly spread over the last {@code reach} points. */
    private double[] closes(int reach, int count) {
        int covered = Math.min(reach, bars.size());
        int points = Math.min(count, covered);
        return IntStream.range(0, points)
                .map(point -> (points - 1 - point) * (covered - 1) / Math.max(1, points - 1))
                .mapToDouble(back -> bars.close(bars.size() - 1 - back))
                .toArray();
    }
}
