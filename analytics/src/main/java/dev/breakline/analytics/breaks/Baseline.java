package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * What is normal for one series: its recent bars, how the next should move, and how far off that it may be. Moves,
 * errors and scales are in the units of the {@link Yardstick}.
 */
final class Baseline {
    /** The first bars only seed the estimates, through medians, as nothing can yet tell a bad print among them. */
    static final int SEED_BARS = 16;

    /** The memory of a series' habits: enough bars to know a share or a correlation to within 3%. */
    static final int HABIT_BARS = 1000;

    /** Longer than any lunch break. */
    private static final long SHORTEST_NIGHT = 4 * MarketClock.HOUR;

    /** Errors within this share of the price, some 64 units in its last place, are rounding. */
    private static final double ROUNDING = 0x1p-46;

    final RecentBars bars = new RecentBars();
    final Yardstick yardstick = new Yardstick();
    final Whitener whitener = new Whitener();
    final NoiseScale noise = new NoiseScale();
    final Stillness stillness = new Stillness();
    final GapPattern gaps = new GapPattern();
    final DayPattern day;
    final ComingNoise coming;

    private final long barMicros;

    Baseline(long barMicros) {
        this.barMicros = barMicros;
        day = new DayPattern(barMicros);
        coming = new ComingNoise(this, barMicros);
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
        yardstick.learn(bars.close(last - 1), bars.close(last), false);
        double[] moves = moves(1, last);
        // Few bars say nothing of a drift, unless nearly all go one way.
        boolean oneWay = Math.abs(Arrays.stream(moves).map(Math::signum).sum()) >= 0.7 * (SEED_BARS - 1);
        double drift = oneWay ? Robust.median(moves) : 0;
        double[] errors = Arrays.stream(moves).map(move -> move - drift).toArray();
        double scale = last <= 2 ? Math.abs(Robust.median(errors)) : Robust.scale(errors);
        noise.seed(scale, SEED_BARS / 2);
        if (last == SEED_BARS - 1) {
            whitener.restartMean(yardstick.move(bars.close(last), Robust.median(bars.closes(0, last))), SEED_BARS);
            whitener.restartDrift(drift, scale, SEED_BARS / 4);
            for (double move : moves) {
                stillness.learn(scale > 0 ? move : 0);
            }
        }
    }

    /** Returns the move from the close of one bar to that of another. */
    double move(long from, long to) {
        return yardstick.move(bars.close(from), bars.close(to));
    }

    double[] moves(long first, long last) {
        return LongStream.rangeClosed(first, last)
                .mapToDouble(bar -> move(bar - 1, bar))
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
        double perBar = yardstick.move(bars.close(to), bars.close(to) + drift);
        return bars.close(to) - yardstick.moved(bars.close(from), perBar * (to - from));
    }

    /** Returns the expected standard deviation of the error of the bar that follows the newest. */
    double nextScale() {
        return noise.current() * day.factor(bars.time(bars.newest()) + barMicros);
    }

    /** Whitens and scales the next bar to be learnt. */
    Move measure(long bar) {
        return measure(bar, move(bar - 1, bar), bars.factor(bar));
    }

    Move measure(long bar, double size, double factor) {
        double floor = floor(bar - 1);
        return new Move(
                bar, size, size - whitener.expected(), Math.max(noise.current() * factor, floor), factor, floor);
    }

    private double floor(long bar) {
        double close = bars.close(bar);
        double rounding = Math.abs(yardstick.move(close, close + ROUNDING * close));
        return Math.max(stillness.floor(), Math.max(rounding, Double.MIN_NORMAL));
    }

    /** Learns from a bar that is no bad print. A jump says nothing of the drift, but wilder bars tend to follow it. */
    void learn(Move move, boolean jump) {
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
        stillness.learn(move.size());
        yardstick.learn(bars.close(bar - 1), bars.close(bar), jump);
    }

    void persist(SnapshotFields fields) {
        bars.persist(fields);
        yardstick.persist(fields);
        whitener.persist(fields);
        noise.persist(fields);
        stillness.persist(fields);
        gaps.persist(fields);
        day.persist(fields);
        coming.persist(fields);
    }
}
