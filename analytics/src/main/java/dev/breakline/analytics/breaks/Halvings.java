package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.steps.internal.RisingHull;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import org.jspecify.annotations.Nullable;

/** Finds a price that has halved. A slide raises the current scale as it goes, so it is judged by the calmer past. */
final class Halvings {
    /** Half a year of daily bars. A slower fall is a trend. */
    static final int LONGEST = RecentBars.CAPACITY / 2;

    /** The pursuit of falls in the logarithm. */
    final RisingHull falls = new RisingHull(ShiftSearch.MOST_CORNERS, LONGEST);

    /** Looks at a learnt bar and its move. Each halving is measured from the end of the last. */
    @Nullable
    Finding inspect(Baseline baseline, long bar, double move, double leastScore) {
        double close = baseline.bars.close(bar);
        if (baseline.returns.transform != Transform.RATIO || baseline.cycle.isInUse() || close <= 0) {
            falls.clear();
            return null;
        }
        falls.add(Robust.clip(baseline.returns.inPrice(-move, 1), Double.MAX_EXPONENT), 1);
        if (falls.rise() < Math.log(2)) {
            return null;
        }
        RollingPursuit.Match fall = falls.best(-1, (length, sum) -> sum <= -Math.log(2));
        double noise = baseline.returns.inPrice(Math.max(baseline.noise.calm(), baseline.floor(bar)), 1);
        // Normal noise makes such a fall of b standard deviations about once in 5 exp(b²/2) bars, by simulation.
        double score = Math.min(fall.energy() / noise / noise / 2 / Math.log(10) + Math.log10(5), Returns.LARGEST);
        if (fall.length() == 0 || score < leastScore) {
            return null;
        }
        falls.clear();
        double perBar = Robust.clip(close * fall.sum() / fall.length(), Returns.LARGEST);
        return new Finding(BreakKind.DRIFT, new Finding.Onset(bar - fall.length() + 1), bar, 0, perBar, score);
    }
}
