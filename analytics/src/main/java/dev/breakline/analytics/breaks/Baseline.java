package dev.breakline.analytics.breaks;

import dev.breakline.analytics.arma.internal.SeasonalAr;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * What is normal for one series: its recent bars, how the next should move, and how far off that it may be. Moves,
 * errors and scales are in the units of the {@link Returns}.
 */
final class Baseline {
    /** The first bars only seed the estimates, through medians, as nothing can yet tell a bad print among them. */
    static final int SEED_BARS = 16;

    /** The memory of a series' habits: enough bars to know a share or a correlation to within 3%. */
    static final int HABIT_BARS = 1000;

    /** Enough errors for a scale. */
    static final int SCALE_BARS = 2 * SEED_BARS;

    /** Longer than any lunch break. */
    private static final long SHORTEST_NIGHT = 4 * MarketClock.HOUR;

    /** Errors within this share of the price, some 64 units in its last place, are rounding. */
    private static final double ROUNDING = 0x1p-46;

    final RecentBars bars = new RecentBars();
    final Returns returns;
    final SeasonalAr cycle = new SeasonalAr();
    final Whitener whitener = new Whitener();
    final NoiseScale noise = new NoiseScale();
    final PriceGrid grid = new PriceGrid();
    final GapPattern gaps = new GapPattern();
    final DayPattern day;
    final NoiseForecast coming;

    private final long barMicros;

    /** The next bar to be learnt. */
    long next = SEED_BARS;

    Baseline(long barMicros, Measure measure) {
        returns = new Returns(measure);
        this.barMicros = barMicros;
        day = new DayPattern(barMicros);
        coming = new NoiseForecast(this, barMicros);
    }

    /** Takes a bar in, without learning from it yet. */
    void append(long time, double close) {
        long elapsed = bars.newest() < 0 ? 0 : time - bars.time(bars.newest());
        if (isNight(elapsed)) {
            day.open(time);
        }
        append(time, close, calendarFactor(time));
    }

    private boolean isNight(long elapsed) {
        return elapsed >= Math.max(SHORTEST_NIGHT, 2 * barMicros);
    }

    /** Returns how many times wilder than usual a bar would be that followed the newest at this time. */
    double calendarFactor(long time) {
        return calendarFactor(bars.newest() < 0 ? time : bars.time(bars.newest()), time);
    }

    double calendarFactor(long timeBefore, long time) {
        return day.factor(time) * gaps.factor((time - timeBefore) / barMicros);
    }

    void append(long time, double close, double calendarFactor) {
        bars.add(time, close, calendarFactor);
        if (bars.newest() > 0 && bars.newest() < SEED_BARS) {
            seed(bars.newest());
        }
    }

    private void seed(long last) {
        returns.learn(bars.close(last - 1), bars.close(last), bars.close(last - 1), false);
        double[] moves = moves(1, last);
        // Few bars say nothing of a drift, unless nearly all go one way.
        boolean oneWay = Math.abs(Arrays.stream(moves).map(Math::signum).sum()) >= 0.7 * (SEED_BARS - 1);
        double drift = oneWay ? Robust.median(moves) : 0;
        double[] errors = Arrays.stream(moves).map(move -> move - drift).toArray();
        double scale = last <= 2 ? Math.abs(Robust.median(errors)) : Robust.scale(errors);
        noise.seed(scale, SEED_BARS / 2);
        if (last == SEED_BARS - 1) {
            whitener.restartMean(returns.move(bars.close(last), Robust.median(bars.closes(0, last))), SEED_BARS);
            whitener.restartDrift(drift, scale, SEED_BARS / 4);
            for (double move : moves) {
                grid.learn(scale > 0 ? move : 0);
            }
        }
    }

    /** Returns the close that a cycle led one to expect at bar {@code to}, as of a learnt bar; with none, that bar's. */
    double foreseen(long from, long to) {
        double change = cycle.forecast((int) (next - 1 - from), (int) (to - from));
        return Robust.clip(bars.close(from) + change, Returns.LARGEST);
    }

    /** Returns the move from the close of a learnt bar to that of a later one, less any cycle's part in it. */
    double excess(long from, long to) {
        return returns.move(foreseen(from, to), bars.close(to));
    }

    /** Returns the part of a bar's move that is no part of a shock of several bars. */
    double course(Innovation move) {
        return cycle.isInUse() ? move.expected() : whitener.drift();
    }

    /** Returns the standard deviation of {@link #moves} over that of the errors. */
    double movePerError() {
        return cycle.isInUse() ? 1 : whitener.movePerError();
    }

    /** Returns these bars' moves, less any cycle's part in them. */
    double[] moves(long first, long last) {
        return LongStream.rangeClosed(first, last)
                .mapToDouble(bar -> excess(bar - 1, bar))
                .toArray();
    }

    /** Returns these bars' moves about their own middle, each as at an average time of day. */
    double[] scatter(long first, long last) {
        double[] moves = moves(first, last);
        double middle = Robust.median(moves);
        Arrays.setAll(moves, i -> (moves[i] - middle) / calendarFactor(bars.time(first + i - 1), bars.time(first + i)));
        return moves;
    }

    /** Returns how far the close of bar {@code to} lies from where a drift, in price units there, would have led. */
    double strayed(long from, long to, double drift) {
        double perBar = returns.move(bars.close(to), bars.close(to) + drift);
        return bars.close(to) - returns.moved(bars.close(from), perBar * (to - from));
    }

    /** Returns the expected standard deviation of the error of the bar that follows the newest. */
    double nextScale() {
        return noise.current() * day.factor(bars.time(bars.newest()) + barMicros);
    }

    /** Whitens and scales the next bar to be learnt. */
    Innovation measure() {
        return measure(returns.move(bars.close(next - 1), bars.close(next)), bars.factor(next));
    }

    Innovation measure(double size, double factor) {
        double floor = floor(next - 1);
        double expected =
                cycle.isInUse() ? returns.move(bars.close(next - 1), foreseen(next - 1, next)) : whitener.expected();
        return new Innovation(next, size, expected, Math.max(noise.current() * factor, floor), factor, floor);
    }

    /** Returns the least scale that the price grid and rounding allow after this bar. */
    double floor(long bar) {
        double close = bars.close(bar);
        double rounding = Math.abs(returns.move(close, close + ROUNDING * close));
        return Math.max(grid.floor(), Math.max(rounding, Double.MIN_NORMAL));
    }

    /** Learns from a bar that is no bad print. A jump says nothing of the drift, but wilder bars tend to follow it. */
    void learn(Innovation move, boolean jump) {
        long bar = move.bar();
        if (jump) {
            whitener.jump();
        } else {
            whitener.learn(move.size(), move.scale());
        }
        double surprise = Robust.clip(move.error() / move.scale(), NoiseScale.ERROR_LIMIT);
        long elapsed = bars.time(bar) - bars.time(bar - 1);
        long widths = elapsed / barMicros;
        coming.learn(move, isNight(elapsed));
        // A bar after a short lull still tells of its time of day; one after a night does not.
        if (widths < 4) {
            day.learn(bars.time(bar), surprise * move.scale() / gaps.factor(widths));
        }
        if (widths >= 2) {
            gaps.learn(widths, surprise);
        }
        noise.learn(move.error() / move.factor(), move.floor());
        grid.learn(move.size());
        double foreseen = foreseen(bar - 1, bar);
        returns.learn(bars.close(bar - 1), bars.close(bar), foreseen, jump);
        if (jump) {
            cycle.bridge(0, bars.close(bar) - foreseen);
        }
        cycle.add(bars.close(next++));
    }

    /** Passes over the next bar, which is a bad print. */
    void erase() {
        bars.erase(next, foreseen(next - 1, next));
        grid.flicker();
        cycle.add(bars.close(next++));
    }

    void persist(SnapshotFields fields, int version) {
        bars.persist(fields);
        returns.persist(fields, version);
        whitener.persist(fields);
        noise.persist(fields);
        grid.persist(fields);
        gaps.persist(fields);
        day.persist(fields);
        coming.persist(fields);
        if (version >= 3) {
            cycle.persist(fields);
        }
    }
}
