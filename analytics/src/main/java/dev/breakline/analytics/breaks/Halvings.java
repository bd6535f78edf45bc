package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.steps.internal.RisingHull;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import org.jspecify.annotations.Nullable;

/** Finds a price that has halved, by its calmer past: each bar of a slide raises the present scale of the next. */
final class Halvings {
    /** Half a year of daily bars. A slower fall is a trend. */
    static final int LONGEST = RecentBars.CAPACITY / 2;

    /** A series so wild that it halves in fewer of its usual moves must fall further. */
    private static final double FEWEST_SCALES = 16;

    /** The pursuit of falls in the logarithm. */
    final RisingHull falls = new RisingHull(ShiftSearch.MOST_CORNERS, LONGEST);

    /** Looks at a bar that is no bad print. Each halving is measured from the end of the last. */
    @Nullable
    Finding inspect(Baseline baseline, long bar, double leastScore) {
        double from = baseline.bars.close(bar - 1);
        double close = baseline.bars.close(bar);
        if (baseline.returns.transform() != Transform.RATIO || baseline.cycle.isInUse() || Math.min(from, close) <= 0) {
            falls.clear();
            return null;
        }
        falls.add(Robust.clip(Math.log(from / close), Double.MAX_EXPONENT), 1);
        if (falls.rise() < Math.log(2)) {
            return null;
        }
        double noise = baseline.returns.inPrice(Math.max(baseline.noise.calm(), baseline.floor(bar)), 1);
        double least = Math.max(Math.log(2), FEWEST_SCALES * noise);
        RollingPursuit.Match fall = falls.best(-1, (length, sum) -> sum <= -least);
        if (fall.length() == 0) {
            return null;
        }
        double deviations = fall.strength() / noise;
        // Normal noise makes such a fall about once in 5 exp(b²/2) bars, by simulation.
        double score = Math.min(deviations * deviations / 2 / Math.log(10) + Math.log10(5), Returns.LARGEST);
        if (score < leastScore) {
            return null;
        }
        falls.clear();
        double perBar = Robust.clip(close * fall.sum() / fall.length(), Returns.LARGEST);
        return new Finding(BreakKind.DRIFT, Onset.at(bar - fall.length() + 1), bar, 0, perBar, score);
    }
}
