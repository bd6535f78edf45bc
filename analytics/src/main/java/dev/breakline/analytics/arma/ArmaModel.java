package dev.breakline.analytics.arma;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.arma.internal.Arima;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Units;
import java.util.List;
import java.util.OptionalInt;

/**
 * An ARIMA model: x(t) − mean = Σ ar[j]·(x(t−1−j) − mean) + z(t) + Σ ma[k]·z(t−1−k), where x is the series after its
 * differences. Immutable.
 */
public final class ArmaModel {
    private final Arima model;
    private final double[] values;

    ArmaModel(Arima model, double[] values) {
        this.model = model;
        this.values = values;
    }

    /** Returns how many differences were taken, from 0 to 2. */
    public int difference() {
        return model.difference();
    }

    /** Returns the rows in the season that the model allows for; empty if there is none. */
    public OptionalInt period() {
        return model.season().period() == 0
                ? OptionalInt.empty()
                : OptionalInt.of(model.season().period());
    }

    /** Returns whether a seasonal difference, x(t) − x(t − period), was taken as well. */
    public boolean hasSeasonalDifference() {
        return model.season().differenced();
    }

    /** Returns the mean of x, which after one difference is the drift. It is 0 unless it is significant. */
    public double mean() {
        return model.mean();
    }

    /** Returns the weights of past values from lag 1 to the last allowed or seasonal, exactly 0 where a term was dropped. */
    public double[] ar() {
        return model.ar().clone();
    }

    /** Returns the weights of past shocks, laid out as in {@link #ar}. */
    public double[] ma() {
        return model.ma().clone();
    }

    /** Returns the standard deviation of the shocks z. */
    public double sigma() {
        return model.sigma();
    }

    /** Returns whether the effect of a shock on x dies out. */
    public boolean isStationary() {
        return model.isStationary();
    }

    /** Returns whether the shocks can be recovered from the values. */
    public boolean isInvertible() {
        return model.isInvertible();
    }

    /** Returns the non-zero terms: {@code ar}, {@code ma}, and {@code mean} or, after a difference, {@code drift}. */
    public List<Term> terms() {
        return List.copyOf(model.terms());
    }

    /**
     * Returns the one-step prediction of each value. The first values, which differencing uses up, are returned
     * unchanged.
     */
    public double[] fitted() {
        return model.fitted(values);
    }

    /** As {@link #fitted()}, for other values of the same series. They must be finite and outnumber the differences. */
    public double[] fitted(double[] other) {
        return model.fitted(usable(other, model.lostRows()));
    }

    /** Forecasts the rows after the series, for normal shocks. */
    public List<Prediction> forecast(int horizon) {
        return model.forecast(values, Arguments.horizon(horizon));
    }

    /**
     * As {@link #forecast(int)}, after other values of the same series. They must be finite and outnumber the
     * differences.
     */
    public List<Prediction> forecast(double[] other, int horizon) {
        return model.forecast(usable(other, model.lostRows()), Arguments.horizon(horizon));
    }

    static double[] usable(double[] values, int difference) {
        if (values.length <= difference) {
            throw new FitException(
                    "the model needs at least %d values, not %d".formatted(difference + 1, values.length));
        }
        Units.requireFinite(values);
        return values;
    }
}
