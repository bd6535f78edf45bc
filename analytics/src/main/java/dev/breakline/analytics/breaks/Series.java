package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;

/** What is normal for one series: its recent bars, where the next should close, and how far off that it may be. */
final class Series {
    /** The first bars only seed the estimates, through medians, as nothing can yet tell a bad print among them. */
    static final int SEED_BARS = 16;

    private static final long SHORTEST_NIGHT = 4 * MarketClock.HOUR;
    /** Errors within this many units in a price's last place are rounding. */
    private static final int ROUNDING_ULPS = 64;

    final RecentBars bars = new RecentBars();
    final Whitener whitener = new Whitener();
    final NoiseScale noise = new NoiseScale();
    final Stillness stillness = new Stillness();
    private final GapPattern gaps = new GapPattern();
    private final DayPattern day;
    /** The mean squared error over the scale foreseen for it, which could not know of a gap before the bar. */
    private final RunningMean shortfall = new RunningMean(500, 1, 50);

    private final long barMicros;

    Series(long barMicros) {
        this.barMicros = barMicros;
        day = new DayPattern(barMicros);
    }

    /** Takes a bar in, without learning from it yet. */
    void append(long time, double close) {
        long elapsed = bars.newest() < 0 ? 0 : time - bars.time(bars.newest());
        if (elapsed >= Math.max(SHORTEST_NIGHT, 2 * barMicros)) {
            day.open(time);
        }
        bars.add(time, close, day.factor(time) * gaps.factor(elapsed / barMicros));
        if (bars.newest() < SEED_BARS) {
            seed(bars.newest());
        }
    }

    private void seed(long last) {
        double[] changes = bars.changes(1, last);
        double usualChange = last < SEED_BARS - 1 ? 0 : steadyChange(changes);
        double[] errors =
                Arrays.stream(changes).map(change -> change - usualChange).toArray();
        double scale = last <= 2 ? Math.abs(Robust.median(errors)) : Robust.scale(errors);
        noise.restart(scale, SEED_BARS / 2);
        if (last == SEED_BARS - 1) {
            whitener.seed(bars.closes(0, last), usualChange, scale);
            for (double change : changes) {
                stillness.learn(scale > 0 ? change : 0);
            }
        }
    }

    /** Returns the median change if nearly all go one way, and else 0. */
    private static double steadyChange(double[] changes) {
        double balance = Arrays.stream(changes).map(Math::signum).sum();
        return Math.abs(balance) >= 0.7 * changes.length ? Robust.median(changes) : 0;
    }

    /** Returns the expected standard deviation of the error of the bar that follows the newest. */
    double nextScale() {
        return noise.current() * day.factor(bars.time(bars.newest()) + barMicros) * Math.sqrt(shortfall.value());
    }

    /** Returns the least scale against which to judge the bar; always positive. */
    double floor(long bar) {
        double rounding = ROUNDING_ULPS * Math.ulp(bars.close(bar - 1));
        return Math.max(stillness.floor(), Math.max(rounding, Double.MIN_NORMAL));
    }

    /** Returns the scale of the error of the next bar to be learnt; always positive. */
    double scale(long bar) {
        return Math.max(noise.current() * bars.factor(bar), floor(bar));
    }

    double error(long bar) {
        return bars.close(bar) - whitener.expected();
    }

    /** Learns from an ordinary bar. */
    void learn(long bar) {
        double error = error(bar);
        double scale = scale(bar);
        bars.noteError(bar, error / bars.factor(bar));
        whitener.learn(bars.close(bar), scale);
        learnSize(bar, error, scale);
    }

    /** Learns from a bar of a jump: it says nothing of the drift, but wilder bars tend to follow it. */
    void learnJump(long bar) {
        learnSize(bar, error(bar), scale(bar));
        whitener.jumpTo(bars.close(bar));
    }

    private void learnSize(long bar, double error, double scale) {
        double surprise = Robust.clip(error / scale, NoiseScale.ERROR_LIMIT);
        long widths = (bars.time(bar) - bars.time(bar - 1)) / barMicros;
        double gapFactor = gaps.factor(widths);
        if (widths >= 2) {
            gaps.learn(widths, surprise);
        }
        if (widths < 4) {
            day.learn(bars.time(bar), surprise * scale / gapFactor);
        }
        double foreseen = noise.current() * bars.factor(bar) / gapFactor;
        if (foreseen > 0) {
            double ratio = Robust.clip(error / foreseen, NoiseScale.ERROR_LIMIT + 1);
            shortfall.add(ratio * ratio);
        }
        noise.learn(error / bars.factor(bar), floor(bar));
        stillness.learn(bars.change(bar));
    }

    void save(SnapshotWriter out) {
        bars.save(out);
        whitener.save(out);
        noise.save(out);
        stillness.save(out);
        gaps.save(out);
        day.save(out);
        shortfall.save(out);
    }

    void load(SnapshotReader in) {
        bars.load(in);
        whitener.load(in);
        noise.load(in);
        stillness.load(in);
        gaps.load(in);
        day.load(in);
        shortfall.load(in);
    }
}
