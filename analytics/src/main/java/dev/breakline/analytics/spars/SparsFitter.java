package dev.breakline.analytics.spars;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.spars.internal.SparsFit;

/**
 * Fits a semilinear sparse model to a periodic or nonlinear series. There are no thresholds to set. Immutable.
 *
 * <pre>{@code
 * List<Prediction> next = new SparsFitter().fit(load).forecast(288);
 * }</pre>
 */
public final class SparsFitter {
    /** The furthest that a model can look back. */
    public static final int MAX_LAG = SparsFit.LONGEST_LAG;

    private static final int BY_PERIOD = 0;

    /** The rows that must remain after the lag, to train on and to hold out. */
    private static final int FEWEST_ROWS = 8;

    private final int lag;

    /** Looks back one or a few of the periods that the autocorrelation shows. */
    public SparsFitter() {
        this(BY_PERIOD);
    }

    private SparsFitter(int lag) {
        this.lag = lag;
    }

    /** Returns a fitter whose models look back no further than so many rows. */
    public SparsFitter withLag(int rows) {
        return new SparsFitter(Arguments.between("lag", rows, 1, MAX_LAG));
    }

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer than 3 or than the lag plus 8, or one is not finite
     */
    public SparsModel fit(double[] values) {
        if (lag == BY_PERIOD) {
            SparsFit fit = SparsFit.thorough(values, SparsFit.defaultLag(values.length));
            return new SparsModel(fit, fit.lag(), values.clone());
        }
        if (values.length < lag + FEWEST_ROWS) {
            throw new FitException(
                    "a lag of " + lag + " needs at least " + (lag + FEWEST_ROWS) + " values, not " + values.length);
        }
        return new SparsModel(SparsFit.thorough(values, lag), lag, values.clone());
    }
}
