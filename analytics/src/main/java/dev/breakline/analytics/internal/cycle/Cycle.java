package dev.breakline.analytics.internal.cycle;

/** A component of mean zero that repeats at a fixed period. */
public interface Cycle {
    /** In rows, possibly fractional. */
    double period();

    /** Its value at a row, which may lie beyond the series. */
    double at(int row);

    /** How many numbers were fitted, given the period. */
    int parameters();

    default boolean hasWholePeriod() {
        return period() == Math.rint(period());
    }
}
