package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import java.util.Arrays;

/**
 * Looks for a lasting shift in values that should be standard normal, with a rolling pursuit of wide atoms.
 *
 * <p>Real values wander more than independent ones, so it learns how strong its best atom usually is, and discounts
 * the evidence by as much as that exceeds chance.
 */
final class ShiftSearch {
    /** Leaves some of the recent bars to measure what came before a shift. */
    static final int LONGEST_ATOM = RecentBars.CAPACITY - 32;

    /** Noise leaves about log n corners, so this many are seldom all in use. */
    static final int MOST_CORNERS = 24;

    /** The mean squared strength of the best atom on standard normal values, by simulation, plus its sampling error. */
    private static final double CHANCE_ENERGY = 4.7;

    /** The values are kept only to date an atom and to see its scatter, for which a byte is enough. */
    private static final double GRAIN = Whitener.ERROR_LIMIT / Byte.MAX_VALUE;

    final RollingPursuit pursuit = new RollingPursuit(MOST_CORNERS, LONGEST_ATOM);
    private final RunningMean usualEnergy = dispersionOf(CHANCE_ENERGY);
    private final double handicap;
    private byte[] values = new byte[RecentBars.CAPACITY];
    private int span;

    /** Creates a search that may raise this share of the false alarms. */
    ShiftSearch(double share) {
        // Siegmund and Venkatraman (1995): an atom of strength b comes by chance every 2.9 exp(b²/2) / b values.
        handicap = 0.4 - Math.log(share);
    }

    /** Until a series' habits are known, it counts as if its first values had wandered twice as much as by chance. */
    static RunningMean dispersionOf(double byChance) {
        return new RunningMean(Baseline.HABIT_BARS, 2 * byChance, BreakDetector.WARM_UP_BARS);
    }

    /** Adds a bar's value, which it clips, and returns the squared strength of the best atom that ends there. */
    double add(long bar, double unclipped) {
        double value = Robust.clip(unclipped, Whitener.ERROR_LIMIT);
        values[RecentBars.slot(bar)] = (byte) Math.round(value / GRAIN);
        span = Math.min(span + 1, LONGEST_ATOM);
        pursuit.add(value);
        double strength = pursuit.best().strength();
        double energy = strength * strength;
        // A real shift must not pass for the series' habit while it is being found.
        usualEnergy.add(Math.min(energy, NoiseScale.ERROR_LIMIT * CHANCE_ENERGY * dispersion()));
        return energy;
    }

    /** Returns the base-10 logarithm of the bars between false alarms of this squared strength. */
    double score(double energy, double dispersion) {
        return (energy / (2 * dispersion) - handicap) / Math.log(10);
    }

    /** Returns how many times more the values wander than independent, standard normal ones; at least 1. */
    double dispersion() {
        return Math.max(1, usualEnergy.value() / CHANCE_ENERGY);
    }

    /** Returns the values of so many bars up to this one, oldest first. */
    double[] values(long bar, int length) {
        double[] last = new double[length];
        Arrays.setAll(last, i -> GRAIN * values[RecentBars.slot(bar - length + 1 + i)]);
        return last;
    }

    /** Returns the variance of the last {@code length} values about their own mean. */
    double scatter(long bar, int length) {
        double[] last = values(bar, length);
        double mean = Robust.mean(last);
        return Arrays.stream(last).map(value -> Math.pow(value - mean, 2)).sum() / Math.max(1, length - 1);
    }

    /** Dates an atom by the posterior of its start, under flat priors for the start and the height. */
    Onset onset(long bar, RollingPursuit.Match best) {
        double peak = best.strength() * best.strength();
        double dispersion = Math.max(dispersion(), scatter(bar, best.length()));
        double[] cumulative = new double[span];
        double sum = 0;
        double total = 0;
        for (int age = 0; age < span; age++) {
            sum += GRAIN * values[RecentBars.slot(bar - age)];
            // A far stronger atom is one that the caller has ruled out.
            if (age + 1 == best.length() || (sum * best.sum() > 0 && sum * sum / (age + 1) < peak + 2 * dispersion)) {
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

    /** Forgets the values, but not what it has learnt of their habits. */
    void clear() {
        pursuit.clear();
        span = 0;
    }

    void persist(SnapshotFields fields) {
        fields.include(pursuit::save, pursuit::load);
        usualEnergy.persist(fields);
        values = fields.of(values);
        span = fields.of(span);
    }
}
