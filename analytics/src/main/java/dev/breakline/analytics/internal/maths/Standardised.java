package dev.breakline.analytics.internal.maths;

import dev.breakline.analytics.FitException;

/**
 * A series as {@code mean + scale·values}, with values of mean 0 and variance 1, or all 0 if it is constant.
 */
public record Standardised(double[] values, double mean, double scale) {
    /** Variation below this share of the largest value is rounding error. */
    private static final double ROUNDING = 1e-14;

    public static Standardised of(double[] series) {
        return of(series, series);
    }

    /** Standardises differences, whose rounding error is that of the series that they were taken from. */
    public static Standardised of(double[] series, double[] source) {
        double largest = Math.max(largest(series), largest(source));
        if (!Double.isFinite(largest)) {
            throw new FitException("the values or their differences are not finite");
        }
        int count = series.length;
        double offset = 0;
        for (double value : series) {
            offset += (value - series[0]) / count;
        }
        double mean = series[0] + offset;
        double[] values = new double[count];
        double squares = 0;
        for (int index = 0; index < count; index++) {
            values[index] = series[index] / largest - mean / largest;
            squares += values[index] * values[index];
        }
        double deviation = Math.sqrt(squares / count);
        if (!(deviation > ROUNDING)) {
            return new Standardised(new double[count], mean, 0);
        }
        for (int index = 0; index < count; index++) {
            values[index] /= deviation;
        }
        return new Standardised(values, mean, deviation * largest);
    }

    /** The same series on the same scale, with its mean taken to be 0. */
    public Standardised uncentred() {
        double[] shifted = new double[values.length];
        for (int index = 0; index < shifted.length; index++) {
            shifted[index] = scale > 0 ? values[index] + mean / scale : 0;
        }
        return new Standardised(shifted, 0, scale);
    }

    private static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
