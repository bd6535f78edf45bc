package dev.breakline.analytics.internal.maths;

import java.util.Arrays;

/** Statistics that wild or huge values do not upset. */
public final class Robust {
    /** Values are clipped at five times their median size, which is 3.4 standard deviations of normal noise. */
    private static final double WILD_MEDIANS = 5;

    /** The same limit, as a multiple of the upper quartile of the sizes. */
    private static final double WILD_QUARTILES = 3;

    private Robust() {}

    public static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    public static double clip(double value, double limit) {
        return clamp(value, -limit, limit);
    }

    /** Returns the mean, without overflow. */
    public static double mean(double[] values) {
        return Arrays.stream(values).map(value -> value / values.length).sum();
    }

    public static double median(double[] values) {
        return median(values, 0, values.length);
    }

    /** Returns the upper median of those values from {@code from} up to {@code to} that exist, or 0 if none does. */
    public static double median(double[] values, int from, int to) {
        double[] sorted = Arrays.copyOfRange(values, Math.max(0, from), Math.min(to, values.length));
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }

    /** Returns the root mean square with wild values clipped. Zeros count, but do not make the rest look wild. */
    public static double scale(double[] values) {
        return scale(values, 0.5, WILD_MEDIANS);
    }

    /** As {@link #scale}, for values of which few are wild but half may be nearly zero. */
    public static double scaleByQuartile(double[] values) {
        return scale(values, 0.75, WILD_QUARTILES);
    }

    private static double scale(double[] values, double quantile, double limit) {
        double[] sizes = Arrays.stream(values)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        // One bad print among constant values makes two changes.
        if (sizes.length <= 2) {
            return 0;
        }
        double typical = sizes[(int) (quantile * sizes.length)];
        double squares = 0;
        for (double size : sizes) {
            double relative = Math.min(size / typical, limit);
            squares += relative * relative;
        }
        return typical * Math.sqrt(squares / values.length);
    }
}
