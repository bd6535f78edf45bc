package dev.breakline.analytics.spars.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Equation 2: a sparse sum whose inputs are lags. */
record LinearBlock(SparseSum sum) {
    static final LinearBlock LAST_VALUE = new LinearBlock(SparseSum.only(1));

    /** The mean of the same point in so many earlier cycles. Unlike a regression on noisy lags, it never fades. */
    static LinearBlock meanOfCycles(double period, int cycles) {
        int[] lags = new int[cycles];
        double[] weights = new double[cycles];
        Arrays.setAll(lags, i -> (int) Math.round((i + 1) * period));
        Arrays.fill(weights, 1.0 / cycles);
        return new LinearBlock(new SparseSum(lags, weights, 0));
    }

    /** The same weights, with the constant that makes the errors before row {@code to} sum to zero. */
    LinearBlock withDrift(double[] values, int to) {
        double drift = Arrays.stream(values, reach(), to).average().orElse(0)
                - Arrays.stream(predictions(values, reach(), to)).average().orElse(0);
        return new LinearBlock(new SparseSum(lags(), sum.weights(), sum.constant() + drift));
    }

    int[] lags() {
        return sum.inputs();
    }

    int reach() {
        return LaggedValues.longest(lags());
    }

    boolean isLastValue() {
        return lags().length == 1 && reach() == 1 && sum.weights()[0] == 1 && sum.constant() == 0;
    }

    double next(double[] values, int origin, double[] path, int step) {
        int[] lags = sum.inputs();
        double next = sum.constant();
        for (int i = 0; i < lags.length; i++) {
            next += sum.weights()[i] * LaggedValues.at(values, origin, path, step, lags[i]);
        }
        return next;
    }

    double[] path(double[] values, int origin, int steps) {
        double[] path = new double[steps];
        for (int step = 0; step < steps; step++) {
            path[step] = next(values, origin, path, step);
        }
        return path;
    }

    /** The predictions of the rows from {@code from} up to {@code to}, each from the true values before it. */
    double[] predictions(double[] values, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(row -> next(values, row, values, 0))
                .toArray();
    }

    /** Whether it runs away when left to itself for as long again as the series. A straight line does not. */
    boolean diverges(double[] values) {
        double least = Arrays.stream(values).min().orElse(0);
        double most = Arrays.stream(values).max().orElse(0);
        double room = 4 * (most - least);
        return !Arrays.stream(path(values, values.length, values.length))
                .allMatch(value -> value >= least - room && value <= most + room);
    }
}
