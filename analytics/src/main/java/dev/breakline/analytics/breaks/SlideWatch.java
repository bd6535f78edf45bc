package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import org.jspecify.annotations.Nullable;

/**
 * Finds a price that has halved. The other watches may miss that, as each bar of a slide raises the scale of the next,
 * so this one measures by the long run.
 */
final class SlideWatch {
    /** Half a year of daily bars: a slower fall is a trend. */
    private static final int LONGEST = 128;

    private final Baseline baseline;
    private final RecentBars bars;
    private final double leastScore;

    /** The oldest bar from which a slide may be measured. */
    private long since = Baseline.SEED_BARS;

    /** No close since then was higher. */
    private double ceiling;

    SlideWatch(Baseline baseline, double falseAlarmEvery) {
        this.baseline = baseline;
        bars = baseline.bars;
        leastScore = Math.log10(falseAlarmEvery);
    }

    /** Looks at a bar that is no bad print. Each slide is measured from the end of the last. */
    @Nullable
    Finding inspect(long bar) {
        double close = bars.close(bar);
        ceiling = Math.max(ceiling, close);
        if (ceiling < 2 * close || close <= 0 || !baseline.yardstick.usesRatios()) {
            return null;
        }
        long top = bar;
        double strength = 0;
        ceiling = close;
        for (long start = Math.max(since, bar - LONGEST); start < bar; start++) {
            ceiling = Math.max(ceiling, bars.close(start));
            double fall =
                    bars.close(start) < 2 * close ? 0 : -baseline.move(start, bar) / Math.sqrt((double) (bar - start));
            if (fall > strength) {
                strength = fall;
                top = start;
            }
        }
        // Normal noise makes such a fall about once in 5 exp(b²/2) bars, by simulation.
        double decades = Math.pow(strength / baseline.noise.longRun(), 2) / 2 / Math.log(10) + Math.log10(5);
        double score = Math.min(decades, Yardstick.LARGEST);
        if (top == bar || score < leastScore) {
            return null;
        }
        restart(bar);
        double perBar = baseline.yardstick.inPrice(baseline.move(top, bar) / (bar - top), close);
        return new Finding(BreakKind.DRIFT, Onset.at(top + 1), bar, 0, perBar, score);
    }

    void restart(long bar) {
        since = bar;
        ceiling = bars.close(bar);
    }

    void persist(SnapshotFields fields) {
        since = fields.of(since);
        ceiling = fields.of(ceiling);
    }
}
