package dev.breakline.analytics.steps.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Finds the best rectangular atom that ends at the newest value of a stream: the interval of greatest
 * |sum| / √length (Rivero and Vellucci, Theorem 1.2).
 *
 * <p>That interval starts at a corner of the convex hull of the cumulative sums. Noise leaves about log n corners, so
 * a value costs O(1) amortised and a search O(log n).
 */
public final class RollingPursuit {
    /**
     * The newest {@code length} values.
     *
     * @param length how many values the atom covers; 0 if every value is 0
     * @param sum their sum
     */
    public record Match(int length, double sum) {
        /** Returns |sum| / √length, the size of the inner product with the unit atom. */
        public double strength() {
            return length == 0 ? 0 : Math.abs(sum) / Math.sqrt(length);
        }

        /** Returns the square of the strength. */
        public double energy() {
            return length == 0 ? 0 : sum * sum / length;
        }
    }

    /** Says whether an atom of this length and sum is of interest. */
    @FunctionalInterface
    public interface Filter {
        boolean test(int length, double sum);
    }

    private final RisingHull rises;
    private final RisingHull falls;

    /**
     * Creates a search of bounded memory. It is exact until a bound is met, and then forgets its oldest start.
     *
     * @param mostCorners the most starts to keep for each sign
     * @param longestAtom the most values that an atom may cover
     */
    public RollingPursuit(int mostCorners, int longestAtom) {
        if (mostCorners < 1 || longestAtom < 1) {
            throw new IllegalArgumentException("A pursuit needs room for one corner and one value");
        }
        rises = new RisingHull(mostCorners, longestAtom);
        falls = new RisingHull(mostCorners, longestAtom);
    }

    /** Appends a finite value. */
    public void add(double value) {
        rises.add(value, 1);
        falls.add(-value, 1);
    }

    /** Returns the best atom of either sign that ends at the newest value. */
    public Match best() {
        return best((length, sum) -> true);
    }

    /** Returns the energy of {@link #best()}, at a fraction of its cost. */
    public double energy() {
        return Math.max(rises.energy(), falls.energy());
    }

    /** Returns the best of the atoms that start at a corner and pass a filter. Its length is 0 if none does. */
    public Match best(Filter counts) {
        Match rise = rises.best(1, counts);
        Match fall = falls.best(-1, counts);
        return rise.strength() >= fall.strength() ? rise : fall;
    }

    /** Forgets every value. */
    public void clear() {
        rises.clear();
        falls.clear();
    }

    /** Writes the state, but not the bounds. */
    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        rises.save(out);
        falls.save(out);
    }

    /** Replaces the state with one that {@link #save} wrote. */
    public void load(SnapshotReader in) {
        in.readVersion("rolling pursuit", 1);
        rises.load(in);
        falls.load(in);
    }
}
