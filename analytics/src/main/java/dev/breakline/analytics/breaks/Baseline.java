package dev.breakline.analytics.breaks;

import dev.breakline.analytics.arma.internal.SeasonalAr;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * What is normal for one series: its recent bars, the move expected of the next, and the usual error of that. Moves,
 * errors and scales are in the units of {@link Returns}, which for a price are log returns.
 */
final class Baseline {
    /** The first bars only seed the estimates, through medians, as nothing can yet tell a bad print among them. */
    static final int SEED_BARS = 16;

    /** The memory of the slow estimates: enough bars to know a share or a correlation to within 3%. */
    static final int HABIT_BARS = 1000;

    /** Enough errors to estimate their standard deviation. */
    static final int SCALE_BARS = 2 * SEED_BARS;

    /** A gap this long, which no lunch break is, means that the market was closed. */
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
    final NoiseForecast coming = new NoiseForecast(this);
    final long barMicros;

    /** The next bar to be learnt. */
    long next = SEED_BARS;

    /** The calendar factor of a bad print just before that bar, which then spans the same gap; otherwise 0. */
    private double erasedFactor;

    Baseline(long barMicros, Measure measure) {
        returns = new Returns(measure);
        this.barMicros = barMicros;
        day = new DayPattern(barMicros);
    }

    /** Takes a bar in, without learning from it yet. */
    void append(long time, double close) {
        if (bars.newest() >= 0 && isNight(time - bars.time(bars.newest()))) {
            day.open(time);
        }
        bars.add(time, close);
        if (bars.newest() > 0 && bars.newest() < SEED_BARS) {
            seed(bars.newest());
        }
    }

    private boolean isNight(long elapsed) {
        return elapsed >= Math.max(SHORTEST_NIGHT, 2 * barMicros);
    }

    /** Returns how many times larger than usual a move is expected to be, by its time of day and the gap before it. */
    double calendarFactor(long timeBefore, long time) {
        return day.factor(time) * gaps.factor((time - timeBefore) / barMicros);
    }

    private void seed(long last) {
        returns.learn(bars.close(last - 1), bars.close(last), bars.close(last - 1), false);
        double[] moves = moves(1, last);
        double scale = last <= 2 ? Math.abs(Robust.median(moves)) : Robust.scale(moves);
        noise.seed(scale, SEED_BARS / 2);
        whitener.toMean.restart(returns.move(bars.close(last), Robust.median(bars.closes(0, last))), SEED_BARS);
        whitener.restartDrift(0, scale, SEED_BARS / 4);
    }

    /** Returns the close of the learnt bar {@code from}, plus the change that a cycle predicts until bar {@code to}. */
    double foreseen(long from, long to) {
        double change = cycle.forecast((int) (next - 1 - from), (int) (to - from));
        return Robust.clip(bars.close(from) + change, Returns.LARGEST);
    }

    /** Returns the move from the close of a learnt bar to that of a later one, less any cycle's part in it. */
    double excess(long from, long to) {
        return returns.move(foreseen(from, to), bars.close(to));
    }

    /** Returns these bars' moves, less any cycle's part in them. */
    double[] moves(long first, long last) {
        return LongStream.rangeClosed(first, last)
                .mapToDouble(bar -> excess(bar - 1, bar))
                .toArray();
    }

    /** Returns these bars' moves less their median, each divided by its calendar factor. */
    double[] scatter(long first, long last) {
        double[] moves = moves(first, last);
        double middle = Robust.median(moves);
        Arrays.setAll(moves, i -> (moves[i] - middle) / calendarFactor(bars.time(first + i - 1), bars.time(first + i)));
        return moves;
    }

    /** Whitens and scales the next bar to be learnt. */
    Innovation measure() {
        return measure(returns.move(bars.close(next - 1), bars.close(next)), bars.time(next));
    }

    Innovation measure(double size, long time) {
        double factor = Math.max(erasedFactor, calendarFactor(bars.time(next - 1), time));
        double floor = floor(next - 1);
        double expected =
                cycle.isInUse() ? returns.move(bars.close(next - 1), foreseen(next - 1, next)) : whitener.expected();
        return new Innovation(next, size, expected, Math.max(noise.current * factor, floor), factor, floor);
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
        double foreseen = foreseen(bar - 1, bar);
        if (jump) {
            whitener.jump();
            cycle.bridge(0, bars.close(bar) - foreseen);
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
        returns.learn(bars.close(bar - 1), bars.close(bar), foreseen, jump);
        cycle.add(bars.close(next++));
        erasedFactor = 0;
    }

    /** Replaces a bad print with the close that was expected, and learns nothing from it. */
    void erase(Innovation move) {
        bars.replaceClose(next, foreseen(next - 1, next));
        grid.flicker();
        cycle.add(bars.close(next++));
        erasedFactor = move.factor();
    }

    void persist(SnapshotFields fields, int version) {
        bars.persist(fields);
        // Version 2 has an array of 16 calendar factors here.
        fields.skip(version == 2 ? Integer.BYTES + 16 * Float.BYTES : 0);
        returns.persist(fields, version);
        whitener.persist(fields);
        noise.persist(fields);
        grid.persist(fields);
        gaps.persist(fields, version);
        day.persist(fields, version);
        coming.persist(fields);
        if (version >= 3) {
            cycle.persist(fields);
            erasedFactor = fields.of(erasedFactor);
        }
    }
}
