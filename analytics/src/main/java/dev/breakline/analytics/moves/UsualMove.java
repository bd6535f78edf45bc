package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * How far a series usually moves in a given time. It learns slowly, from clipped changes, because a crash that raised
 * its own scale would hide itself. No change is squared in its own units, so any magnitude is safe.
 */
final class UsualMove {
    /** Larger values count as this, so that no sum of a few overflows. */
    static final double LARGEST = 1e300;

    /** The changes that it learns from span this share of a period: an hour, or one wider bar. */
    private static final double SAMPLE = 1.0 / 48;

    /** A change beyond this many times the usual counts as this many. */
    private static final double LIMIT = 4;

    /** A new scale is doubled, and half of that caution is gone after this share of a period: 2.4 hours of a coin. */
    private static final double YOUNG = 0.05;

    /** In periods, three minutes of a coin: a move that is quicker still is no greater news. */
    private static final double INSTANT = 0.001;

    /** Beyond so many periods, the largest moves grow as a random walk's do. */
    private static final double WALK_FROM = 3;

    /** A move is at least this many of the steps that a bar makes when it changes at all, which on a peg are ticks. */
    private static final double LEAST_STEPS = 3.5;

    private static final int STEPS_REMEMBERED = 100;

    /** The standard deviation of the change over one width, if changes were independent. */
    private double deviation;

    private double widthsSeen;
    private double sampleChange;
    private int sampleWidth;
    private double step;
    private int steps;

    /**
     * Returns how the largest moves grow with their width in periods: as its fourth root, because sudden moves have
     * fatter tails than slow ones, and in the end as its square root. It is concave, as {@link Starts} needs.
     */
    static double growth(double periods) {
        return Math.sqrt(Math.sqrt(INSTANT + periods + periods * periods / WALK_FROM));
    }

    /** Returns how many distinct chances of a move a period holds. Bars narrower than an instant add few. */
    static double chances(double period) {
        return 1 / (INSTANT + 1 / period);
    }

    /** Starts from a standard deviation that counts as if measured over so many widths. */
    void seed(double first, int widths) {
        deviation = Math.min(first, LARGEST);
        widthsSeen = widths;
    }

    void learn(double change, int width, double period) {
        if (change != 0) {
            double size = steps == 0 ? Math.abs(change) : Math.min(Math.abs(change), LIMIT * step);
            steps = Math.min(steps + 1, STEPS_REMEMBERED);
            step += (size - step) / steps;
        }
        sampleChange += change;
        sampleWidth += width;
        if (sampleWidth >= Math.min(SAMPLE * period, TradingTime.MOST_WIDTHS)) {
            double unit = flooredDeviation(period);
            double error = Math.min(Math.abs(sampleChange) / Math.sqrt(sampleWidth) / unit, LIMIT);
            double old = deviation / unit;
            widthsSeen = Math.min(widthsSeen + sampleWidth, TradingTime.MEMORY * period);
            double share = Math.min(1, sampleWidth / widthsSeen);
            deviation = unit * Math.sqrt((1 - share) * old * old + share * error * error);
            sampleChange = 0;
            sampleWidth = 0;
        }
    }

    /** Returns the standard deviation of the change over a period. */
    double overPeriod(double period) {
        return flooredDeviation(period) * Math.sqrt(period);
    }

    /** Returns the factor by which to widen a scale that rests on little. */
    double caution(double period) {
        return 1 + YOUNG / (YOUNG + widthsSeen / period);
    }

    /** Returns the size below which a move is only a few ticks. */
    double fewTicks() {
        return LEAST_STEPS * step;
    }

    /** Follows a change of measure. */
    void multiply(double factor) {
        double finite = Math.min(factor, LARGEST);
        deviation = Math.min(deviation * finite, LARGEST);
        step = Math.min(step * finite, LARGEST);
        sampleChange = 0;
        sampleWidth = 0;
    }

    // A series that has stood still for long may yet take a step in any period.
    private double flooredDeviation(double period) {
        return Math.max(Math.max(deviation, step / Math.sqrt(period)), Double.MIN_NORMAL);
    }

    void persist(SnapshotFields fields) {
        deviation = fields.of(deviation);
        widthsSeen = fields.of(widthsSeen);
        sampleChange = fields.of(sampleChange);
        sampleWidth = fields.of(sampleWidth);
        step = fields.of(step);
        steps = fields.of(steps);
    }
}
