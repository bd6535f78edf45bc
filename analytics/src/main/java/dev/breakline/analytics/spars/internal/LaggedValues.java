package dev.breakline.analytics.spars.internal;

import java.util.Arrays;

/** Views of a series at some lags. */
final class LaggedValues {
    private LaggedValues() {}

    /** A column for each lag, with the rows from {@code from} up to {@code to}: the Hankel matrix of equation 5. */
    static double[][] columns(double[] values, int[] lags, int from, int to) {
        return Arrays.stream(lags)
                .mapToObj(lag -> Arrays.copyOfRange(values, from - lag, to - lag))
                .toArray(double[][]::new);
    }

    /** The value so many rows before a step of a path that starts at an origin. */
    static double at(double[] values, int origin, double[] path, int step, int lag) {
        return lag <= step ? path[step - lag] : values[origin + step - lag];
    }

    /** The last of some rising lags, or 1 if there are none. */
    static int longest(int[] lags) {
        return lags.length == 0 ? 1 : lags[lags.length - 1];
    }
}
