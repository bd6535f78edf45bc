package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.forecast.Backtest;
import dev.breakline.analytics.internal.maths.Units;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The fewest components of a series whose sum stays between its envelopes.
 *
 * @param scaled the series in the units, as are the tolerance and the trend
 */
public record SsaFit(
        Units units,
        double[] scaled,
        Decomposition parts,
        double tolerance,
        int[] components,
        double[] trend,
        Recurrence recurrence) {
    private static final int FEWEST_VALUES = 8;
    private static final int BACKTEST_ROWS = 512;

    /** A fifth of the series, but no more than there can be candidates. */
    public static int defaultWindow(int count) {
        return Math.max(4, Math.min(count / 5, ComponentChoice.MOST_CANDIDATES));
    }

    /** Fits a series, first pulling its spikes in unless the method is to be plain. */
    public static SsaFit of(double[] values, int window, boolean plain) {
        requireRoom(values.length, window);
        Units units = Units.aboutMean(values);
        double[] scaled = units.scaled(values, values.length);
        double[] calm = plain ? scaled : Envelopes.withoutSpikes(scaled);
        Decomposition parts = new Decomposition(calm, window);
        double tolerance = Envelopes.tolerance(calm, window);
        double[] weights = ComponentChoice.weights(parts, calm, tolerance);
        Arrays.setAll(weights, i -> weights[i] >= 0.5 ? 1 : 0);
        int[] components =
                IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
        double[][] vectors = Arrays.stream(components).mapToObj(parts::vector).toArray(double[][]::new);
        return new SsaFit(
                units,
                scaled,
                parts,
                tolerance,
                components,
                parts.sum(weights),
                Recurrence.steady(window, vectors, scaled));
    }

    private static void requireRoom(int count, int window) {
        if (count < FEWEST_VALUES) {
            throw new FitException("SSA needs at least " + FEWEST_VALUES + " values, not " + count);
        }
        if (count < 2 * window) {
            throw new FitException("a window of " + window + " needs at least " + 2 * window + " values, not " + count);
        }
    }

    public int window() {
        return recurrence.window();
    }

    public List<Prediction> forecast(int horizon) {
        Backtest errors = backtest(2 * window(), (origin, steps) -> recurrence.path(scaled, origin, steps));
        return errors.growth().predictions(recurrence.path(scaled, scaled.length, horizon), units);
    }

    Backtest backtest(int depth, Backtest.Forecaster forecaster) {
        int from = Math.max(window(), scaled.length - BACKTEST_ROWS);
        return new Backtest(scaled, from, Math.min(depth, (scaled.length - from) / 2), forecaster);
    }
}
