package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import java.util.Arrays;

/**
 * Looks for a lasting shift in values that should be standard normal, with a rolling matching pursuit.
 *
 * <p>An atom is a run of values that ends at the newest, and its energy is sum² / length. Real values wander more than
 * independent ones, so the search learns the usual energy of its best atom. That over chance is the dispersion.
 */
final class ShiftSearch {
    /** Leaves some of the recent bars to measure what came before a shift. */
    private static final int LONGEST_ATOM = RecentBars.CAPACITY - 32;

    /** The most starts that a pursuit keeps. Noise leaves about log n, so they are seldom all in use. */
    static final int MOST_CORNERS = 24;

    /** The mean energy of the best atom on standard normal values, by simulation, plus its sampling error. */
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

    /** Returns a running mean that starts at twice its value by chance, so that a new series needs more evidence. */
    static RunningMean dispersionOf(double byChance) {
        return new RunningMean(Baseline.HABIT_BARS, 2 * byChance, BreakDetector.WARM_UP_BARS);
    }

    /** Adds a bar's value, which it clips, and returns the energy of the best atom that ends there. */
    double add(long bar, double unclipped) {
        double value = Robust.clip(unclipped, Whitener.ERROR_LIMIT);
        values[RecentBars.slot(bar)] = (byte) Math.round(value / GRAIN);
        span = Math.min(span + 1, LONGEST_ATOM);
        pursuit.add(value);
        double energy = pursuit.energy();
        // Clipped, so that a real shift does not raise the dispersion much before it is found.
        usualEnergy.add(Math.min(energy, NoiseScale.ERROR_LIMIT * CHANCE_ENERGY * dispersion()));
        return energy;
    }

    /** Returns the base-10 logarithm of the bars between false alarms of this energy. */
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

    /** Returns the variance of an atom's values about their own mean. */
    double scatter(long bar, RollingPursuit.Match atom) {
        double[] last = values(bar, atom.length());
        return (Vectors.dot(last, last) - atom.energy()) / Math.max(1, last.length - 1);
    }

    /** Dates an atom by the posterior of its start, under flat priors for the start and the height. */
    Finding.Onset onset(long bar, RollingPursuit.Match best) {
        double dispersion = Math.max(dispersion(), scatter(bar, best));
        double[] cumulative = new double[span];
        double sum = 0;
        double total = 0;
        for (int age = 0; age < span; age++) {
            sum += GRAIN * values[RecentBars.slot(bar - age)];
            double energy = sum * best.sum() > 0 ? Math.min(sum * sum / (age + 1), best.energy()) : 0;
            total += Math.exp((energy - best.energy()) / (2 * dispersion)) / Math.sqrt(age + 1.0);
            cumulative[age] = total;
        }
        return new Finding.Onset(
                bar - quantile(cumulative, 0.5), bar - quantile(cumulative, 0.96), bar - quantile(cumulative, 0.04));
    }

    private static int quantile(double[] cumulative, double share) {
        int age = 0;
        while (cumulative[age] < share * cumulative[cumulative.length - 1]) {
            age++;
        }
        return age;
    }

    /** Forgets the values, but not their dispersion. */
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
