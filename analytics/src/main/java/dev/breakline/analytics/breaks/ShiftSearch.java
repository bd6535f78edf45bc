package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.analytics.steps.internal.RollingPursuit;

/**
 * Looks for a lasting shift in values that should be standard normal, with a rolling pursuit of wide atoms.
 *
 * <p>Real values wander more than independent ones, so it learns how strong its best atom usually is, and discounts
 * the evidence by as much as that exceeds chance.
 */
final class ShiftSearch {
    /** Leaves some of the recent bars to measure what came before a shift. */
    static final int LONGEST_ATOM = RecentBars.CAPACITY - 32;

    private static final int MOST_CORNERS = 24;
    /** The mean squared strength of the best atom on standard normal values, by simulation. */
    private static final double CHANCE_ENERGY = 4.0;
    /** The share of the usual squared strength that may be its own sampling error. */
    private static final double MARGIN = 0.15;
    /** A real shift must not pass for the series' habit while it is being found. */
    private static final double MOST_ENERGY_LEARNT = 4 * CHANCE_ENERGY;
    /** Until its habits are known the evidence is discounted; by half at this many values. */
    private static final double NEWCOMER_VALUES = 260;

    private static final double WARY_STEP = 0.25;
    private static final double MOST_WARINESS = 1;

    private final RollingPursuit pursuit = new RollingPursuit(MOST_CORNERS, LONGEST_ATOM);
    private final RunningMean usualEnergy = new RunningMean(4000, CHANCE_ENERGY, 10);
    private final RunningMean variance = new RunningMean(2000, 1, 10);
    private final double handicap;
    private final double calming;
    private float[] values = new float[RecentBars.CAPACITY];
    private int span;
    private double wariness;

    /** Creates a search that may raise this share of the false alarms. */
    ShiftSearch(double share, double falseAlarmEvery) {
        // Siegmund and Venkatraman (1995): an atom of strength b comes by chance every 2.9 exp(b²/2) / b values.
        handicap = 0.4 - Math.log(share);
        calming = WARY_STEP * share / falseAlarmEvery;
    }

    /** Adds a bar's value, and returns the squared strength of the best atom that ends there. */
    double add(long bar, double value) {
        fill(bar, value);
        double strength = pursuit.best().strength();
        double energy = strength * strength;
        usualEnergy.add(Math.min(energy, MOST_ENERGY_LEARNT * dispersion()));
        variance.add(value * value);
        wariness = Math.max(0, wariness - calming);
        return energy;
    }

    /** Stands a value in for a bar that has none of its own. */
    void fill(long bar, double value) {
        values[RecentBars.slot(bar)] = (float) value;
        span = Math.min(span + 1, LONGEST_ATOM);
        pursuit.add(value);
    }

    /** Returns the base-10 logarithm of the bars between false alarms of this squared strength. */
    double score(double energy) {
        double newness = NEWCOMER_VALUES / usualEnergy.count();
        double discount = dispersion() * (1 + newness * newness) * (1 + Math.max(0, wariness - WARY_STEP));
        return (energy / (2 * discount) - handicap) / Math.log(10);
    }

    /** Returns how many times more the values wander than independent, standard normal ones; at least 1. */
    double dispersion() {
        return Math.max(Math.max(1, variance.value()), usualEnergy.value() / CHANCE_ENERGY * (1 - MARGIN));
    }

    RollingPursuit.Match best() {
        return pursuit.best();
    }

    /** Returns the variance of the last {@code length} values about their own mean. */
    double scatter(long bar, int length) {
        double sum = 0;
        double squares = 0;
        for (int age = 0; age < length; age++) {
            double value = values[RecentBars.slot(bar - age)];
            sum += value;
            squares += value * value;
        }
        return (squares - sum * sum / length) / Math.max(1, length - 1);
    }

    /** Dates the best atom by the posterior of its start, under flat priors for the start and the height. */
    Onset onset(long bar) {
        RollingPursuit.Match best = pursuit.best();
        double peak = best.strength() * best.strength();
        double dispersion = Math.max(dispersion(), scatter(bar, best.length()));
        double[] cumulative = new double[span];
        double sum = 0;
        double total = 0;
        for (int age = 0; age < span; age++) {
            sum += values[RecentBars.slot(bar - age)];
            if (sum * best.sum() > 0) {
                double energy = Math.min(sum * sum / (age + 1), peak);
                total += Math.exp((energy - peak) / (2 * dispersion)) / Math.sqrt(age + 1.0);
            }
            cumulative[age] = total;
        }
        return new Onset(
                bar - quantile(cumulative, 0.5), bar - quantile(cumulative, 0.96), bar - quantile(cumulative, 0.04));
    }

    private static int quantile(double[] cumulative, double share) {
        int age = 0;
        while (cumulative[age] < share * cumulative[cumulative.length - 1]) {
            age++;
        }
        return age;
    }

    /** Notes an alarm. Alarms that come faster than the rate allowed raise the evidence needed for the next. */
    void alarm() {
        wariness = Math.min(wariness + WARY_STEP, MOST_WARINESS);
        clear();
    }

    /** Forgets the values, but not what it has learnt of their habits. */
    void clear() {
        pursuit.clear();
        span = 0;
    }

    void save(SnapshotWriter out) {
        pursuit.save(out);
        usualEnergy.save(out);
        variance.save(out);
        out.writeFloats(values);
        out.writeInt(span);
        out.writeDouble(wariness);
    }

    void load(SnapshotReader in) {
        pursuit.load(in);
        usualEnergy.load(in);
        variance.load(in);
        values = in.readFloats();
        span = in.readInt();
        wariness = in.readDouble();
    }
}
