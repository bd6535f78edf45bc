package dev.breakline.analytics.spars;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.spars.internal.MixtureModel;
import dev.breakline.analytics.spars.internal.SparsFit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** An autoregression on a few lags, the linear block, mixed with two GRU networks where they help. Immutable. */
public final class SparsModel {
    private final MixtureModel model;
    private final OptionalDouble period;
    private final int lag;
    private final double[] values;

    SparsModel(SparsFit fit, int lag, double[] values) {
        model = fit.model();
        period = fit.period();
        this.lag = lag;
        this.values = values;
    }

    /** Returns the number of past values that the model may read. */
    public int lag() {
        return lag;
    }

    /** Returns the linear block's weights from lag 1 to {@link #lag()}, exactly 0 where a lag was dropped. */
    public double[] ar() {
        return model.ar(lag);
    }

    /** Returns the linear block's constant: it predicts x(t) = intercept + Σ ar[j]·x(t−1−j). */
    public double intercept() {
        return model.intercept();
    }

    /** Returns the weights of the linear block and of the two networks: 1, 0 and 0 where the networks did not help. */
    public double[] mixing() {
        return model.mixing();
    }

    /** Returns the series' period and whether the linear block keeps to it; empty if there is no period. */
    public Optional<Periodicity> periodicity() {
        return period.stream().mapToObj(rows -> model.periodicity(values, rows)).findFirst();
    }

    /** Returns what the model expects of each value from those before it; NaN where those are too few. */
    public double[] fitted() {
        return model.fitted(values);
    }

    /** Forecasts the rows after the series. The intervals come from the errors on its last rows. */
    public List<Prediction> forecast(int horizon) {
        return model.forecast(values, Arguments.horizon(horizon));
    }

    /**
     * As {@link #forecast(int)}, after other values of the same series. They must be finite, and at least {@link
     * #lag()}.
     */
    public List<Prediction> forecast(double[] other, int horizon) {
        if (other.length < lag) {
            throw new FitException("the model needs at least " + lag + " values, not " + other.length);
        }
        Units.requireFinite(other);
        return model.forecast(other, Arguments.horizon(horizon));
    }
}
