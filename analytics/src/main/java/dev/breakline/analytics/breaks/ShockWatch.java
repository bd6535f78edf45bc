package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import org.jspecify.annotations.Nullable;

/** Finds the narrow atoms: moves of one to four bars that are too large for chance. */
final class ShockWatch {
    /** A wider move is a drift. */
    private static final int WIDEST = 4;

    /** A market makes a move of this many scales about once in a thousand bars, and normal noise never. */
    private static final double RARE = 6;

    /** The score of such a move: that of the default setting. */
    private static final double RARE_SCORE = Math.log10(2000);

    /** Decades of score for a move ten times the size: 8.3 scales are a warning, and 11.6 critical. */
    private static final double TAIL_SHAPE = 7;

    /** A move this many times the largest in memory is a record, and rare however wild the last bars were. */
    private static final double RECORD = 1.25;

    /** A year of daily bars: the largest of fewer says little. */
    private static final int BARS_FOR_A_RECORD = 250;

    /** A record of fewer scales is only the night's gap, or one tick of a grid. */
    private static final double LEAST_RECORD = 4;

    /** A very wild hour, such as an opening, keeps this share of its factor: a shock there is still 4.8 of its scales. */
    private static final double WILD_HOURS_EXCUSE = 0.8;

    /** Starts whose squared strength is within this of the best form a 90% interval. */
    private static final double PLAUSIBLE = 4.6;

    private final Baseline baseline;
    private final LargestMove largest = new LargestMove();
    private final double falseAlarmEvery;
    private final double leastStrength;

    // By the age of a move's first bar: the scale before it, and its size and its calendar's variance so far.
    private double[] scales = new double[WIDEST];
    private double[] sizes = new double[WIDEST];
    private double[] variances = new double[WIDEST];
    private final double[] strengths = new double[WIDEST];
    private int oldestStart;

    ShockWatch(Baseline baseline, double falseAlarmEvery) {
        this.baseline = baseline;
        this.falseAlarmEvery = falseAlarmEvery;
        leastStrength = strength(Math.log10(falseAlarmEvery));
    }

    /** Returns the base-10 logarithm of the bars between false alarms this strong. */
    static double score(double strength) {
        return RARE_SCORE + TAIL_SHAPE * Math.log10(strength / RARE);
    }

    private static double strength(double score) {
        return RARE * Math.pow(10, (score - RARE_SCORE) / TAIL_SHAPE);
    }

    /** Looks at the next bar to be learnt. It may be asked again until {@link #pass} is called. */
    @Nullable
    Suspect inspect(Move move, boolean clusters) {
        scales[0] = baseline.noise.forShocks(clusters);
        int best = 0;
        for (int age = 0; age <= oldestStart; age++) {
            strengths[age] = Math.min(Math.abs(size(move, age)) / scale(move, age), Yardstick.LARGEST);
            best = strengths[age] > strengths[best] ? age : best;
        }
        double asRecord = RARE * Math.min(Math.abs(move.size()) / record(move, clusters), Yardstick.LARGEST);
        boolean step = move.size() != 0 && baseline.stillness.awaitsStep(falseAlarmEvery);
        double strength = Math.max(strengths[best], Math.max(asRecord, step ? leastStrength : 0));
        if (strength < leastStrength) {
            return null;
        }
        Onset onset = strengths[best] < leastStrength ? Onset.at(move.bar()) : onset(move.bar(), best);
        return new Suspect(onset, move.bar(), scale(move, 0), strength, step || asRecord >= RARE);
    }

    /**
     * Inverts {@link #inspect}: returns the closes that would reach a score, given the move of a bar that stood still.
     *
     * @param discount what a move that is not unprecedented loses as a repeat
     */
    ShockBounds bounds(Move still, boolean clusters, double score, double discount) {
        scales[0] = baseline.noise.forShocks(clusters);
        double needed = strength(score + discount);
        boolean anyStep = strength(score) <= leastStrength && baseline.stillness.awaitsStep(falseAlarmEvery);
        double rise = anyStep ? 0 : record(still, clusters) * Robust.clamp(RARE, strength(score), needed) / RARE;
        double fall = -rise;
        int riseAge = 0;
        int fallAge = 0;
        for (int age = 0; age <= oldestStart; age++) {
            double reach = needed * scale(still, age);
            if (reach - size(still, age) < rise) {
                rise = reach - size(still, age);
                riseAge = age;
            }
            if (-reach - size(still, age) > fall) {
                fall = -reach - size(still, age);
                fallAge = age;
            }
        }
        long last = still.bar() - 1;
        return new ShockBounds(
                baseline.yardstick.moved(baseline.bars.close(last), fall),
                baseline.yardstick.moved(baseline.bars.close(last), rise),
                baseline.bars.close(last - fallAge),
                baseline.bars.close(last - riseAge));
    }

    private double size(Move move, int age) {
        return age == 0 ? move.error() : sizes[age] + move.size() - baseline.whitener.drift();
    }

    /** A small move is small at any hour and a great one great, so the calendar counts by the root of its factor. */
    private double variance(Move move, int age) {
        return variances[age] + Math.max(move.factor(), Math.pow(WILD_HOURS_EXCUSE * move.factor(), 2));
    }

    private double scale(Move move, int age) {
        return Math.max(scales[age] * Math.sqrt(variance(move, age)), move.floor() * Math.sqrt(age + 1.0));
    }

    /** Returns the least move that would be a record. Where volatility is steady, records are only chance. */
    private double record(Move move, boolean clusters) {
        if (!clusters || move.bar() < BARS_FOR_A_RECORD) {
            return Double.POSITIVE_INFINITY;
        }
        double calm = Math.min(scales[0], baseline.noise.longRun()) * move.factor();
        return Math.max(RECORD * largest.size(), LEAST_RECORD * Math.max(calm, move.floor()));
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

    /** Moves on from a bar that is no bad print, before it is learnt. */
    void pass(Move move) {
        largest.add(move);
        for (int age = WIDEST - 1; age > 0; age--) {
            sizes[age] = size(move, age - 1);
            variances[age] = variance(move, age - 1);
            scales[age] = scales[age - 1];
        }
        oldestStart = Math.min(oldestStart + 1, WIDEST - 1);
    }

    /** No later move may reach back across a break. */
    void clear() {
        oldestStart = 0;
    }

    void persist(SnapshotFields fields) {
        largest.persist(fields);
        scales = fields.of(scales);
        sizes = fields.of(sizes);
        variances = fields.of(variances);
        oldestStart = fields.of(oldestStart);
    }
}
