package dev.breakline.analytics.trend;

/**
 * Ranks a segment among those that {@link TrendTracker} draws on a random walk. Joins sit at turning points, so those
 * segments move further than a fixed stretch would: in simulations, like a folded normal with a mean above zero.
 */
final class SegmentStrength {
    private static final double MEAN_BETWEEN_JOINS = 1.36;

    /** The newest segment ends at the present and not at a turning point. */
    private static final double MEAN_OF_NEWEST = 1.0;

    private SegmentStrength() {}

    /** The share of a random walk's segments that move fewer standard deviations than this. */
    static double of(double deviations, boolean newest) {
        double mean = newest ? MEAN_OF_NEWEST : MEAN_BETWEEN_JOINS;
        return normalShareBelow(deviations - mean) - normalShareBelow(-deviations - mean);
    }

    /** A logistic curve within 0.0002 of the normal law's. The exact function took a fifth of the tracker's time. */
    private static double normalShareBelow(double x) {
        return 1 / (1 + Math.exp(-x * (1.5976 + 0.07056 * x * x)));
    }
}
