package dev.breakline.analytics.spars;

/**
 * A series' period, and how well a model's linear block has learnt it.
 *
 * @param period in rows, possibly fractional
 * @param defect how far a whole period of the block is from changing nothing: the largest distance from 1 of that map's
 *     eigenvalues (section 3.2 of the paper)
 */
public record Periodicity(double period, double defect) {
    private static final double MOST_DEFECT = 0.25;

    /** Returns whether the linear block repeats itself, so that a long forecast keeps the cycle's size and timing. */
    public boolean isPeriodic() {
        return defect <= MOST_DEFECT;
    }
}
