package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.maths.Standardised;
import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;

/** Takes differences, undoes them, and decides how many a series needs. */
public final class Differencing {
    /** The 1% points of the Dickey-Fuller t-statistic with a constant and of the KPSS statistic for a level. */
    private static final double DICKEY_FULLER = 3.43;

    private static final double KPSS = 0.739;

    private Differencing() {}

    /** Returns 0 if a unit root is rejected, 2 if the changes are clearly non-stationary too, and otherwise 1. */
    static int orderFor(double[] series) {
        return orderFor(series, DICKEY_FULLER);
    }

    /** As {@link #orderFor(double[])}, with {@code plain} as the critical value of the Dickey-Fuller statistic. */
    public static int orderFor(double[] series, double plain) {
        if (reverts(Standardised.of(series), plain)) {
            return 0;
        }
        Standardised changes = Standardised.of(apply(series, 1), series);
        return reverts(changes, plain) || !wanders(changes.values()) ? 1 : 2;
    }

    /** Whether the mean of some differences is far enough from 0 for the BIC to keep it. */
    static boolean drifts(Standardised changes) {
        int count = changes.values().length;
        double squares = longRunSquares(changes.values(), (int) Math.min(100, Math.sqrt(count)));
        return Math.abs(changes.mean()) > changes.scale() * (Math.sqrt(Math.log(count) * squares) / count);
    }

    static double[] apply(double[] series, int order) {
        return order == 0 ? series : apply(Vectors.changes(series), order - 1);
    }

    /** Turns, in place, the differences that come after a series into its values. */
    static void undo(double[] future, double[] series, int order) {
        double[] tail = Arrays.copyOfRange(series, series.length - order, series.length);
        for (int level = order - 1; level >= 0; level--) {
            double[] known = apply(tail, level);
            double sum = known[known.length - 1];
            for (int step = 0; step < future.length; step++) {
                sum += future[step];
                future[step] = sum;
            }
        }
    }

    /** The augmented Dickey-Fuller test, its number of lags chosen by BIC. */
    private static boolean reverts(Standardised series, double plain) {
        if (series.scale() == 0) {
            return true;
        }
        double[] values = series.values();
        int lags = Math.min(12, values.length / 10);
        int rows = values.length - 1 - lags;
        double[] changes = apply(values, 1);
        double[] ones = new double[changes.length];
        Arrays.fill(ones, 1);
        SubsetFit fit = new SubsetFit(new LaggedDesign()
                .current(values)
                .current(ones)
                .lags(changes, lags)
                .current(changes)
                .from(lags));
        fit.add(0);
        double leastCriterion = Double.POSITIVE_INFINITY;
        double statistic = 0;
        for (int atom = 1; atom < lags + 2; atom++) {
            fit.add(atom);
            double criterion = rows * Math.log(fit.residual()) + fit.size() * Math.log(rows);
            if (criterion < leastCriterion && fit.contains(0)) {
                leastCriterion = criterion;
                double pull = fit.weights()[0];
                double error = Math.sqrt(fit.weightVariance(0) * fit.residual() / (rows - fit.size()));
                statistic = pull / error;
            }
        }
        return statistic < -plain;
    }

    /** The KPSS test (Kwiatkowski and others 1992), on values of mean 0. */
    private static boolean wanders(double[] values) {
        int count = values.length;
        double sum = 0;
        double squaredSums = 0;
        for (double value : values) {
            sum += value;
            squaredSums += sum * sum;
        }
        return squaredSums / count > KPSS * longRunSquares(values, (int) (3 * Math.sqrt(count) / 13));
    }

    /** The variance of the sum of values of mean 0, allowing for correlation over some lags (Newey and West 1987). */
    private static double longRunSquares(double[] values, int lags) {
        double squares = 0;
        for (int lag = 0; lag <= lags; lag++) {
            double weight = lag == 0 ? 1 : 2 * (1 - lag / (lags + 1.0));
            for (int time = lag; time < values.length; time++) {
                squares += weight * values[time] * values[time - lag];
            }
        }
        return squares;
    }
}
