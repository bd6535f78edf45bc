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

    /** At a very wild time, such as an opening, this share of the calendar factor counts: a shock is 4.8 scales. */
    private static final double WILD_HOURS_SHARE = 0.8;

    /** A move that is large enough to be a shock. A record, or a step after a long rest, is unprecedented. */
    record Suspect(long first, long last, double strength, boolean unprecedented) {}

    private final Baseline baseline;
    private final double falseAlarmEvery;
    private final double leastStrength;
    private final double[] centres = new double[STEP + 1];
    private final double[] scales = new double[STEP + 1];

    // By the age of a move's first bar: the noise before it, and its size and its calendar's variance so far.
    private double[] noises = new double[WIDEST];
    private double[] sizes = new double[WIDEST];
    private double[] variances = new double[WIDEST];
    private int oldestStart;

    // The largest move in each of the last blocks of bars, which together make about a thousand.
    private double[] largest = new double[8];
    private long block;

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

    /** Sets the centre and scale of each rule for this bar. A rule that does not apply has an infinite scale. */
    private void state(Innovation move, boolean clusters) {
        noises[0] = baseline.noise.forShocks(clusters);
        for (int age = 0; age < WIDEST; age++) {
            centres[age] = age == 0 ? move.expected() : course(move) - sizes[age];
            scales[age] = age > oldestStart
                    ? Double.POSITIVE_INFINITY
                    : Math.max(noises[age] * Math.sqrt(variance(move, age)), move.floor() * Math.sqrt(age + 1.0));
        }
        // A record must be large for its hour too, or a night's gap or one tick of a grid could be one.
        double calm = Math.max(Math.min(noises[0], baseline.noise.longRun) * move.factor(), move.floor());
        double record = NoiseScale.ERROR_LIMIT * calm;
        for (double size : largest) {
            record = RECORD_MARGIN * size > record ? RECORD_MARGIN * size : record;
        }
        // Where volatility is steady, records are only chance.
        scales[RECORD] = clusters && move.bar() >= RecentBars.CAPACITY ? record / RARE : Double.POSITIVE_INFINITY;
        scales[STEP] = baseline.grid.awaitsStep(falseAlarmEvery) ? Double.MIN_NORMAL : Double.POSITIVE_INFINITY;
    }

    /** Any step after a long rest is reported, but only another rule can grade it above a notice. */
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
        double plain = 0;
        for (int age = 0; age <= oldestStart; age++) {
            plain = Math.max(plain, strength(move, age));
        }
        double unprecedented = Math.max(strength(move, RECORD), strength(move, STEP));
        if (plain < leastStrength && unprecedented < leastStrength) {
            return null;
        }
        int age = 0;
        while (plain >= leastStrength && strength(move, age) < plain) {
            age++;
        }
        return new Suspect(
                move.bar() - age, move.bar(), Math.max(plain, unprecedented), unprecedented >= leastStrength);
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

    /** The calendar counts by the root of its factor: a small move is no news at a quiet hour, and a great one always is. */
    private double variance(Innovation move, int age) {
        return variances[age] + Math.max(move.factor(), Math.pow(WILD_HOURS_SHARE * move.factor(), 2));
    }

    /** Returns the expected part of a move that follows the first bar of a shock: a cycle's, or else the drift. */
    private double course(Innovation move) {
        return baseline.cycle.isInUse() ? move.expected() : baseline.whitener.drift();
    }

    /** Moves on from a bar that is no bad print, before it is learnt. */
    void pass(Innovation move) {
        long now = move.bar() * largest.length / Baseline.HABIT_BARS;
        int slot = (int) (now % largest.length);
        largest[slot] = Math.max(now == block ? largest[slot] : 0, Math.abs(move.size()));
        block = now;
        for (int age = WIDEST - 1; age > 0; age--) {
            sizes[age] = age == 1 ? move.error() : sizes[age - 1] + move.size() - course(move);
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
        largest = fields.of(largest);
        block = fields.of(block);
        noises = fields.of(noises);
        sizes = fields.of(sizes);
        variances = fields.of(variances);
        oldestStart = fields.of(oldestStart);
    }
}
