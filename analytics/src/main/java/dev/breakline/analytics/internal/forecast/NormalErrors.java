package dev.breakline.analytics.internal.forecast;

import dev.breakline.analytics.Prediction;

/** Between a 95% interval and the standard deviation of a normal error. */
public final class NormalErrors {
    /** The 97.5% point of the standard normal law. */
    private static final double REACH = 1.959963984540054;

    private NormalErrors() {}

    public static Prediction around(double value, double deviation) {
        return new Prediction(value, value - REACH * deviation, value + REACH * deviation);
    }

    public static double deviation(Prediction step) {
        return (step.high() / 2 - step.low() / 2) / REACH;
    }
}
