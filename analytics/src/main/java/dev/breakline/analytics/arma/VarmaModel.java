package dev.breakline.analytics.arma;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.arma.internal.VectorArima;
import dev.breakline.analytics.internal.Arguments;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An ARIMA model of several series: each one, after its differences and less its mean, is a weighted sum of the past
 * values and shocks of them all, plus a shock of its own. Series are numbered from 0 in the order given. Immutable.
 */
public final class VarmaModel {
    private final VectorArima model;
    private final double[][] rows;

    VarmaModel(VectorArima model, double[][] rows) {
        this.model = model;
        this.rows = rows;
    }

    /** Returns how many differences were taken of a series. */
    public int difference(int series) {
        return model.difference(series);
    }

    /** Returns a series' mean after its differences. A drift that is not significant is 0. */
    public double mean(int series) {
        return model.mean(series);
    }

    /** Returns the standard deviation of a series' shocks. */
    public double sigma(int series) {
        return model.sigma(series);
    }

    /** Returns the correlation of two series' shocks in the same row; 0 if either has none. */
    public double correlation(int first, int second) {
        return model.correlation(first, second);
    }

    /** Returns whether the effect of a shock on the differenced series dies out. */
    public boolean isStationary() {
        return model.isStationary();
    }

    /** Returns whether the shocks can be recovered from the values. */
    public boolean isInvertible() {
        return model.isInvertible();
    }

    /** Returns the non-zero {@code ar} and {@code ma} terms of a series. Another series that appears leads this one. */
    public List<Term> terms(int series) {
        return model.terms(Objects.checkIndex(series, rows.length));
    }

    /**
     * Returns each series' one-step predictions. The first values, which differencing uses up, are returned unchanged.
     */
    public List<double[]> fitted() {
        return List.of(model.fitted(rows));
    }

    /** As {@link #fitted()}, for other values of the same series. They must be finite and outnumber the differences. */
    public List<double[]> fitted(List<double[]> other) {
        return List.of(model.fitted(usable(other)));
    }

    /** Forecasts, for each series, the rows after its end, for normal shocks. */
    public List<List<Prediction>> forecast(int horizon) {
        return List.copyOf(model.forecast(rows, Arguments.horizon(horizon)));
    }

    /**
     * As {@link #forecast(int)}, after other values of the same series. They must be finite and outnumber the
     * differences.
     */
    public List<List<Prediction>> forecast(List<double[]> other, int horizon) {
        return List.copyOf(model.forecast(usable(other), Arguments.horizon(horizon)));
    }

    private double[][] usable(List<double[]> other) {
        if (other.size() != rows.length) {
            throw new IllegalArgumentException(
                    "the model is of %d series, not %d".formatted(rows.length, other.size()));
        }
        double[][] usable = Arguments.alignedSeries(other);
        Arrays.setAll(usable, series -> ArmaModel.usable(usable[series], difference(series)));
        return usable;
    }
}
