package dev.breakline.analytics.ssa;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.ssa.internal.SsaFit;

/**
 * Finds a series' trend: the fewest SSA components whose sum stays between its envelopes. Immutable.
 *
 * <pre>{@code
 * double[] trend = new SsaFitter().withWindow(48).fit(values).trend();
 * }</pre>
 */
public final class SsaFitter {
    /** The longest window. */
    public static final int MAX_WINDOW = 512;

    private static final int BY_LENGTH = 0;

    private final int window;
    private final boolean plain;

    /** Takes a fifth of the series as the window, but no more than 64 rows, and first pulls spikes in. */
    public SsaFitter() {
        this(BY_LENGTH, false);
    }

    private SsaFitter(int window, boolean plain) {
        this.window = window;
        this.plain = plain;
    }

    /** Returns a fitter with a window of 2 or more rows. Swings slower than the window count as trend. */
    public SsaFitter withWindow(int rows) {
        return new SsaFitter(Arguments.between("window", rows, 2, MAX_WINDOW), plain);
    }

    /** Returns a fitter that, if true, leaves spikes as they are, as the method was published. */
    public SsaFitter withPlain(boolean asPublished) {
        return new SsaFitter(window, asPublished);
    }

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer than 8 or than two windows, or one is not finite
     */
    public SsaModel fit(double[] values) {
        return new SsaModel(
                SsaFit.of(values, window == BY_LENGTH ? SsaFit.defaultWindow(values.length) : window, plain));
    }
}
