package dev.breakline.analytics;

/**
 * An expected value with its 95% interval.
 *
 * @param value what is expected
 * @param low the interval's lower end
 * @param high its upper end
 */
public record Prediction(double value, double low, double high) {
    /** Returns whether the interval holds what happened. */
    public boolean contains(double actual) {
        return low <= actual && actual <= high;
    }
}
