package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import org.jspecify.annotations.Nullable;

/** Finds the narrow atoms: moves of one to four bars that are too large for chance. */
final class ShockWatch {
    private static final int WIDEST = 4;
    /** Starts whose squared strength is within this of the best form a 90% interval. */
    private static final double PLAUSIBLE = 4.6;

    private final Series series;
    private final ShockRarity rarity;
    private final double leastScore;
    // By age in bars: what was expected of each bar before it was seen, and the strength of the move since.
    private double[] expected = new double[WIDEST];
    private double[] scales = new double[WIDEST];
    private final double[] strengths = new double[WIDEST];
    private int oldestStart;

    ShockWatch(Series series, ShockRarity rarity, double falseAlarmEvery) {
        this.series = series;
        this.rarity = rarity;
        leastScore = Math.log10(falseAlarmEvery);
    }

    /** Looks at the next bar that the series has to learn. It may be asked again until {@link #pass} is called. */
    @Nullable
    Suspect inspect(long bar) {
        int best = measure(bar);
        double score = rarity.score(strengths[best]);
        if (score >= leastScore) {
            return new Suspect(onset(bar, best), bar, scales[best], strengths[best], score);
        }
        score = standstillScore(bar);
        return score < leastScore ? null : new Suspect(new Onset(bar, bar, bar), bar, scales[0], strengths[0], score);
    }

    /** Measures the moves that end at the bar, and returns how many bars earlier the strongest began. */
    private int measure(long bar) {
        expected[0] = series.whitener.expected();
        // Halfway to the usual scale, so that the nervous bars before a crash do not excuse it.
        scales[0] = Math.sqrt(series.noise.current()) * Math.sqrt(series.noise.usual()) * series.noise.doubt();
        double floor = series.floor(bar);
        double variance = 0;
        int best = 0;
        for (int age = 0; age <= oldestStart; age++) {
            // A small move is small at any hour, so quiet hours get only half their discount.
            double factor = series.bars.factor(bar - age);
            variance += factor * Math.max(factor, 1);
            double move = series.bars.close(bar) - expected[age] - age * series.whitener.drift();
            double scale = Math.max(scales[age] * Math.sqrt(variance), floor * Math.sqrt(age + 1.0));
            strengths[age] = Math.min(Math.abs(move) / scale, 1e100);
            best = strengths[age] > strengths[best] ? age : best;
        }
        return best;
    }

    private Onset onset(long bar, int best) {
        long earliest = bar - best;
        long latest = bar - best;
        for (int age = 0; age <= oldestStart; age++) {
            if (strengths[best] * strengths[best] - strengths[age] * strengths[age] < PLAUSIBLE) {
                earliest = Math.min(earliest, bar - age);
                latest = Math.max(latest, bar - age);
            }
        }
        return new Onset(bar - best, earliest, latest);
    }

    /** Even one tick is news after a long rest: by chance, rests of n bars end at most once in e·n bars. */
    private double standstillScore(long bar) {
        double change = series.bars.change(bar);
        if (change == 0 || series.stillness.stillBars() == 0) {
            return 0;
        }
        double score = Math.log10(2.0 * series.stillness.stillBars());
        return series.stillness.isDecision(change, series.bars.close(bar - 1)) ? Math.max(score, leastScore) : score;
    }

    /** Moves on from the bar last inspected. No later move may reach back across a break. */
    void pass(boolean broke) {
        rarity.learn(strengths[0]);
        System.arraycopy(expected, 0, expected, 1, WIDEST - 1);
        System.arraycopy(scales, 0, scales, 1, WIDEST - 1);
        oldestStart = broke ? 0 : Math.min(oldestStart + 1, WIDEST - 1);
    }

    void save(SnapshotWriter out) {
        out.writeDoubles(expected);
        out.writeDoubles(scales);
        out.writeInt(oldestStart);
    }

    void load(SnapshotReader in) {
        expected = in.readDoubles();
        scales = in.readDoubles();
        oldestStart = in.readInt();
    }
}
