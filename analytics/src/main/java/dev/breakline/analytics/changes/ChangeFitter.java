package dev.breakline.analytics.changes;

import dev.breakline.analytics.FitException;

/**
 * Cuts a whole series into flat and sloped regimes. There is nothing to set. Immutable.
 *
 * <pre>{@code
 * Changes changes = new ChangeFitter().fit(closes);
 * }</pre>
 */
public final class ChangeFitter {
    /** Chooses the number of regimes from the data. */
    public ChangeFitter() {}

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer than 6, or one is not finite
     */
    public Changes fit(double[] values) {
        if (values.length < 2 * Lines.SHORTEST) {
            throw new FitException(
                    "finding a change needs at least %d values, not %d".formatted(2 * Lines.SHORTEST, values.length));
        }
        return new ChangeSearch(values).run();
    }
}
