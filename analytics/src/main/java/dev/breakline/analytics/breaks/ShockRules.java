package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import org.jspecify.annotations.Nullable;

/**
 * Finds moves of one to four bars that are too large for chance. Each rule is a centre and a scale for the next bar's
 * move, whose strength is |move − centre| / scale. So the same rules judge a close and give a flash its bounds.
 */
final class ShockRules {
    /** A wider move is a drift. Rules 0 to 3 are the moves that began so many bars before the next. */
    static final int WIDEST = 4;

    // The rules for moves without precedent, which no earlier event holds back.
    private static final int RECORD = WIDEST;
    private static final int STEP = RECORD + 1;

    /** A market makes a move of this many scales about once in a thousand bars, and normal noise never. */
    private static final double RARE = 6;

    /** Decades of score for a move ten times the size: 8.3 scales are a warning, and 11.6 critical. */
    private static final double TAIL_SHAPE = 7;

    /** A move this many times the largest in memory is a record, and rare however wild the last bars were. */
    private static final double RECORD_MARGIN = 1.25;

    /** A very wild hour, such as an opening, keeps this share of its factor: a shock there is still 4.8 of its scales. */
    private static final double WILD_HOURS_EXCUSE = 0.8;

    /** Starts whose squared strength is within this of the best form a 90% interval. */
    private static final double PLAUSIBLE = 4.6;

    private final Baseline baseline;
    private final LargestMove largest = new LargestMove();
    private final double falseAlarmEvery;
    private final double leastStrength;
    private final double[] centres = new double[STEP + 1];
    private final double[] scales = new double[STEP + 1];

    // By the age of a move's first bar: the noise before it, and its size and its calendar's variance so far.
    private double[] noises = new double[WIDEST];
    private double[] sizes = new double[WIDEST];
    private double[] variances = new double[WIDEST];
    private int oldestStart;

    ShockRules(Baseline baseline, double falseAlarmEvery) {
        this.baseline = baseline;
        this.falseAlarmEvery = falseAlarmEvery;
        leastStrength = strength(Math.log10(falseAlarmEvery));
    }

    /** Returns the base-10 logarithm of the bars between false alarms this strong. */
    static double score(double strength) {
        return Math.log10(BreakSettings.FALSE_ALARM_EVERY) + TAIL_SHAPE * Math.log10(strength / RARE);
    }

    private static double strength(double score) {
        return RARE * Math.pow(10, (score - score(RARE)) / TAIL_SHAPE);
    }

    /** States the rules for this bar, whatever its size. One that does not apply has an infinite scale. */
    private void state(Innovation move, boolean clusters) {
        noises[0] = baseline.noise.forShocks(clusters);
        for (int age = 0; age < WIDEST; age++) {
            centres[age] = age == 0 ? move.expected() : baseline.course(move) - sizes[age];
            scales[age] = age > oldestStart
                    ? Double.POSITIVE_INFINITY
                    : Math.max(noises[age] * Math.sqrt(variance(move, age)), move.floor() * Math.sqrt(age + 1.0));
        }
        // Where volatility is steady, records are only chance. A small one is the night's gap, or one tick of a grid.
        double calm = Math.max(Math.min(noises[0], baseline.noise.longRun()) * move.factor(), move.floor());
        scales[RECORD] = clusters && move.bar() >= RecentBars.CAPACITY
                ? Math.max(RECORD_MARGIN * largest.size(), NoiseScale.ERROR_LIMIT * calm) / RARE
                : Double.POSITIVE_INFINITY;
        scales[STEP] = baseline.grid.awaitsStep(falseAlarmEvery) ? Double.MIN_NORMAL : Double.POSITIVE_INFINITY;
    }

    /** Any step that ends a long rest is news, but it takes another rule to make it more than a notice. */
    private double ceiling(int rule) {
        return rule == STEP ? leastStrength : Returns.LARGEST;
    }

    private double strength(Innovation move, int rule) {
        return Math.min(Math.abs(move.size() - centres[rule]) / scales[rule], ceiling(rule));
    }

    /** Looks at the next bar to be learnt. It may be asked again until {@link #pass} is called. */
    @Nullable
    Suspect inspect(Innovation move, boolean clusters) {
        state(move, clusters);
        int best = 0;
        for (int age = 1; age <= oldestStart; age++) {
            best = strength(move, age) > strength(move, best) ? age : best;
        }
        double plain = strength(move, best);
        double unprecedented = Math.max(strength(move, RECORD), strength(move, STEP));
        if (Math.max(plain, unprecedented) < leastStrength) {
            return null;
        }
        Onset onset = plain < leastStrength ? Onset.at(move.bar()) : onset(move, best);
        return new Suspect(
                onset, move.bar(), scales[0], Math.max(plain, unprecedented), unprecedented >= leastStrength);
    }

    /** Returns the closes of this bar that would reach a score, when a repeat loses {@code discount} of it. */
    ShockBounds bounds(Innovation move, boolean clusters, double score, double discount) {
        state(move, clusters);
        long last = move.bar() - 1;
        double[] nearest = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        long[] starts = {last, last};
        for (int rule = 0; rule <= STEP; rule++) {
            double needed = strength(rule < WIDEST ? score + discount : score);
            for (int side = 0; side < 2 && needed <= ceiling(rule); side++) {
                double reach = needed * scales[rule] + (side == 0 ? -centres[rule] : centres[rule]);
                if (reach < nearest[side]) {
                    nearest[side] = reach;
                    starts[side] = rule < WIDEST ? last - rule : last;
                }
            }
        }
        return new ShockBounds(
                baseline.returns.moved(baseline.bars.close(last), -nearest[0]),
                baseline.returns.moved(baseline.bars.close(last), nearest[1]),
                baseline.bars.close(starts[0]),
                baseline.bars.close(starts[1]));
    }

    /** A small move is small at any hour and a great one great, so the calendar counts by the root of its factor. */
    private double variance(Innovation move, int age) {
        return variances[age] + Math.max(move.factor(), Math.pow(WILD_HOURS_EXCUSE * move.factor(), 2));
    }

    private Onset onset(Innovation move, int best) {
        int oldest = best;
        int newest = best;
        for (int age = 0; age <= oldestStart; age++) {
            if (Math.pow(strength(move, best), 2) - Math.pow(strength(move, age), 2) < PLAUSIBLE) {
                oldest = Math.max(oldest, age);
                newest = Math.min(newest, age);
            }
        }
        return new Onset(move.bar() - best, move.bar() - oldest, move.bar() - newest);
    }

    /** Moves on from a bar that is no bad print, before it is learnt. */
    void pass(Innovation move) {
        largest.add(move);
        for (int age = WIDEST - 1; age > 0; age--) {
            sizes[age] = age == 1 ? move.error() : sizes[age - 1] + move.size() - baseline.course(move);
            variances[age] = variance(move, age - 1);
            noises[age] = noises[age - 1];
        }
        oldestStart = Math.min(oldestStart + 1, WIDEST - 1);
    }

    /** No later move may reach back across a break. */
    void clear() {
        oldestStart = 0;
    }

    void persist(SnapshotFields fields) {
        largest.persist(fields);
        noises = fields.of(noises);
        sizes = fields.of(sizes);
        variances = fields.of(variances);
        oldestStart = fields.of(oldestStart);
    }
}
