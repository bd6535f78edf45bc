package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.forecast.Backtest;
import dev.breakline.analytics.internal.maths.Units;
import java.util.Arrays;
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

    /** A fifth of the series, but no more than the number of components that the linear programme considers. */
    static int defaultWindow(int count) {
        return Math.max(4, Math.min(count / 5, ComponentChoice.MOST_CANDIDATES));
    }

    /** Fits a series. Unless {@code plain}, it first clips spikes, and corrects the choice by {@link #isTrend}. */
    public static SsaFit of(double[] values, int window, boolean plain) {
        requireRoom(values.length, window);
        Units units = Units.aboutMean(values);
        double[] scaled = units.scaled(values, values.length);
        double[] calm = plain ? scaled : Envelopes.withoutSpikes(scaled);
        Decomposition parts = new Decomposition(calm, window);
        double tolerance = Envelopes.tolerance(calm, window);
        double[] weights = ComponentChoice.weights(parts, calm, tolerance);
        Arrays.setAll(weights, i -> isTrend(parts, i, weights[i] >= 0.5, plain) ? 1 : 0);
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

    /**
     * Corrects the linear programme, which picks noise to meet its tolerance and drops a slope that is small beside the
     * level.
     */
    private static boolean isTrend(Decomposition parts, int component, boolean chosen, boolean plain) {
        return plain ? chosen : parts.isClear(component) && (chosen || parts.isSlow(component));
    }

    static void requireRoom(int count, int window) {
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

    Backtest backtest(int depth, Backtest.Forecaster forecaster) {
        int from = Math.max(window(), scaled.length - BACKTEST_ROWS);
        return new Backtest(scaled, from, Math.min(depth, (scaled.length - from) / 2), forecaster);
    }
}
