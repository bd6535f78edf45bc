package dev.breakline.web.internal.page;

import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.VolumeSurges;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.MarketBar;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.Scale;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** What both pages hold of a symbol, and its row and chart made from that. */
public final class SymbolSeries {
    private static final int SPARKLINE_POINTS = 40;
    private static final int LAST_CLOSES = 12;

    public final String symbol;
    public final BarSeries bars = new BarSeries();
    public final VolumeSurges surges = new VolumeSurges();
    public final TrendLine trend = new TrendLine();
    public final MemberMoves moves = new MemberMoves();
    private final int sparklineBars;
    private BarSpan span = BarSpan.UNKNOWN;
    private boolean warmingUp;
    private int members;
    private @Nullable String market;
    private @Nullable Scale scale;
    private @Nullable Move latestMove;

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

    public void add(Scale next) {
        scale = next;
    }

    public void add(Move move) {
        if (latestMove == null || !move.getDetectedAt().isBefore(latestMove.getDetectedAt())) {
            latestMove = move;
        }
    }

    /** The change over the last day, in standard deviations of the symbol's days; 0 while that is not known. */
    public double unusual() {
        if (scale == null || bars.size() == 0) {
            return 0;
        }
        long dayAgo = span.start() + span.length() - Duration.ofDays(1).toMillis();
        double first = bars.closeBefore(Math.min(dayAgo, span.start())).orElse(bars.close(0));
        double last = bars.close(bars.size() - 1);
        double days =
                (scale.getMeasure() == MoveMeasure.RATIO ? Math.log(last / first) : last - first) / scale.getDay();
        return Double.isFinite(days) ? days : 0;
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
                members,
                market,
                latestMove,
                unusual());
    }

    /** With the bars and the members' moves from a time on each. */
    public ChartData chart(
            long barsSince, long movesSince, List<SpecificRecord> events, @Nullable Forecast forecast, boolean stale) {
        return new ChartData(
                symbol,
                bars.from(barsSince),
                span.start() + span.length(),
                span.isDaily() ? span.dateShift() : null,
                trend.segments(),
                events,
                forecast,
                market,
                moves.from(movesSince),
                stale);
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
