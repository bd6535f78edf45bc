package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.forecast.Backtest;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;

/**
 * A series on the unit scale, whose rows from {@code split} on are kept out of training to judge models by.
 *
 * @param depth the furthest horizon that is judged
 */
record Holdout(double[] values, int split, int depth) {
    Backtest test(Mixture mixture) {
        return new Backtest(values, split, depth, mixture.forecaster(values));
    }

    Backtest test(LinearBlock block) {
        return new Backtest(values, split, depth, (origin, steps) -> block.path(values, origin, steps));
    }

    /** The mean square error one row ahead, which is much cheaper than a whole test. */
    double nextRowError(Mixture mixture) {
        return new Backtest(values, split, 1, mixture.forecaster(values)).oneStep();
    }

    /** How many independent rows a block's one-step errors are worth, given their memory (Bartlett's formula). */
    double independentRows(LinearBlock block) {
        double[] errors = block.predictions(values, split, values.length);
        Arrays.setAll(errors, i -> errors[i] - values[split + i]);
        double memory = Vectors.dot(errors, 0, errors, 1, errors.length - 1) / (Vectors.dot(errors, errors) + 1e-30);
        double carried = memory > 0 ? memory * memory : 0;
        return Math.max(2, errors.length * (1 - carried) / (1 + carried));
    }

    double variance() {
        double mean = Arrays.stream(values, split, values.length).average().orElse(0);
        return Arrays.stream(values, split, values.length)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
    }

    int rows() {
        return values.length - split;
    }
}
