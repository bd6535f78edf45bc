package dev.breakline.analytics;

/**
 * A non-zero term of a model.
 *
 * @param name what is weighted, such as {@code ar} or {@code ma}
 * @param series whose past it is, as an index, in a model of several series; otherwise 0
 * @param lag how many bars back, or 0 for a term without a lag
 * @param weight the coefficient
 */
public record Term(String name, int series, int lag, double weight) {
    /** A term of a model of one series. */
    public Term(String name, int lag, double weight) {
        this(name, 0, lag, weight);
    }
}
