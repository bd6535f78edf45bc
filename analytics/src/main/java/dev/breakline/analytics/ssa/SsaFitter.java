package dev.breakline.analytics.ssa;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.ssa.internal.SsaAnalysis;
import java.util.OptionalInt;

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

    private final OptionalInt window;
    private final boolean plain;

    /** First takes cycles out and pulls spikes in. The window is a fifth of the series, up to 64 rows, or a longer period. */
    public SsaFitter() {
        this(OptionalInt.empty(), false);
    }

    private SsaFitter(OptionalInt window, boolean plain) {
        this.window = window;
        this.plain = plain;
    }

    /** Returns a fitter with a window of 2 or more rows. Swings slower than the window count as trend. */
    public SsaFitter withWindow(int rows) {
        return new SsaFitter(OptionalInt.of(Arguments.between("window", rows, 2, MAX_WINDOW)), plain);
    }

    /** Returns a fitter that, if true, leaves cycles and spikes as they are, as the method was published. */
    public SsaFitter withPlain(boolean asPublished) {
        return new SsaFitter(window, asPublished);
    }

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer than 8 or than two windows, or one is not finite
     */
    public SsaModel fit(double[] values) {
        return new SsaModel(SsaAnalysis.of(values, window, plain));
    }
}
