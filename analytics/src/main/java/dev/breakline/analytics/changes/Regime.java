package dev.breakline.analytics.changes;

/**
 * A run of rows that follow one straight line.
 *
 * @param from the first row, from 0
 * @param to the row after the last
 * @param startValue the line's value at {@code from}
 * @param slope its change per row; exactly 0 where the regime is flat
 */
public record Regime(int from, int to, double startValue, double slope) {
    /** Returns the line's value at a row. */
    public double valueAt(double row) {
        return startValue + slope * (row - from);
    }
}
