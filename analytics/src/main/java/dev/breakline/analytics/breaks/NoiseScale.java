package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * The standard deviation of the one-step errors, with the calendar's factor divided out.
 *
 * <p>It blends a slow estimate with a fast one, as GARCH does, and learns the blend: the fast one counts as far as it
 * has been right. No price is ever squared, so any magnitude is safe.
 */
final class NoiseScale {
    /** Errors beyond this many scales count as this many. */
    static final double ERROR_LIMIT = 4;

    private static final int SLOW_MEMORY = 400;
    private static final int FAST_MEMORY = 16;

    private final RunningSlope clustering = new RunningSlope(2000, 0.5, 5);
    private double slow;
    private double fast;
    private double current;
    private int bars;

    /** Forgets the past, for a scale measured on this many bars. */
    void restart(double scale, int barsSeen) {
        slow = scale;
        fast = scale;
        current = scale;
        bars = Math.min(barsSeen, SLOW_MEMORY);
    }

    /** Returns the scale expected of the next bar. */
    double current() {
        return current;
    }

    /** Returns the scale of the last few hundred bars. */
    double usual() {
        return slow;
    }

    /** Returns the factor by which to widen a scale that rests on few bars. */
    double doubt() {
        return 1 + 3.0 / bars;
    }

    /** Learns from an error; a scale below {@code floor}, which is positive, is no ground for calling it wild. */
    void learn(double error, double floor) {
        double unit = Math.max(current, floor);
        double variance = square(Robust.clip(error / unit, ERROR_LIMIT));
        double slowVariance = square(slow / unit);
        double fastVariance = square(fast / unit);
        clustering.add(fastVariance - slowVariance, variance - slowVariance);

        bars = Math.min(bars + 1, SLOW_MEMORY);
        slowVariance += (variance - slowVariance) / bars;
        fastVariance += (variance - fastVariance) / Math.min(bars, FAST_MEMORY);
        double blend = Robust.clamp(clustering.slope(), 0.1, 0.95);
        slow = unit * Math.sqrt(slowVariance);
        fast = unit * Math.sqrt(fastVariance);
        current = unit * Math.sqrt(slowVariance + blend * (fastVariance - slowVariance));
    }

    private static double square(double value) {
        return value * value;
    }

    void save(SnapshotWriter out) {
        clustering.save(out);
        out.writeDouble(slow);
        out.writeDouble(fast);
        out.writeDouble(current);
        out.writeInt(bars);
    }

    void load(SnapshotReader in) {
        clustering.load(in);
        slow = in.readDouble();
        fast = in.readDouble();
        current = in.readDouble();
        bars = in.readInt();
    }
}
