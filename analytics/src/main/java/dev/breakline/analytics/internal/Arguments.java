package dev.breakline.analytics.internal;

import java.util.List;

/** Checks the arguments of public methods. A wrong one is an {@link IllegalArgumentException} that names it. */
public final class Arguments {
    private Arguments() {}

    public static int between(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw wrong(name, "from " + least + " to " + most, value);
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        if (value < least) {
            throw wrong(name, least + " or more", value);
        }
        return value;
    }

    public static double finiteAtLeast(String name, double value, int least) {
        if (!Double.isFinite(value) || value < least) {
            throw wrong(name, least + " or more", value);
        }
        return value;
    }

    public static double finite(String name, double value) {
        if (!Double.isFinite(value)) {
            throw wrong(name, "finite", value);
        }
        return value;
    }

    public static long barMicros(long value) {
        if (value <= 0) {
            throw wrong("barMicros", "positive", value);
        }
        return value;
    }

    public static int horizon(int value) {
        return atLeast("horizon", value, 0);
    }

    /** Copies one or more series of the same length. */
    public static double[][] alignedSeries(List<double[]> series) {
        if (series.isEmpty() || series.stream().anyMatch(one -> one.length != series.get(0).length)) {
            throw new IllegalArgumentException("there must be one or more series, all of the same length");
        }
        return series.stream().map(double[]::clone).toArray(double[][]::new);
    }

    private static IllegalArgumentException wrong(String name, String wanted, Number value) {
        return new IllegalArgumentException(name + " must be " + wanted + ", not " + value);
    }
}
