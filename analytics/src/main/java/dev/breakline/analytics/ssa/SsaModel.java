package dev.breakline.analytics.ssa;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.ssa.internal.SsaFit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.MathArrays;

/** A series' SSA components, the trend that a few of them make, and its continuation. Immutable. */
public final class SsaModel {
    private final SsaFit fit;

    SsaModel(SsaFit fit) {
        this.fit = fit;
    }

    /** Returns the number of rows in each lagged copy of the series. */
    public int window() {
        return fit.window();
    }

    /** Returns the chosen components, numbered from 0 by falling size. With none, the trend is the mean. */
    public int[] components() {
        return fit.components().clone();
    }

    /** Returns each chosen component's share of the variance. */
    public double[] shares() {
        return Arrays.stream(fit.components()).mapToDouble(fit.parts()::share).toArray();
    }

    /** Returns any one component, chosen or not, a value a row. They are those of the series less its mean. */
    public double[] component(int number) {
        Objects.checkIndex(number, window());
        double[] weights = new double[fit.parts().rank()];
        Arrays.setAll(weights, i -> i == number ? fit.units().size() : 0);
        return fit.parts().sum(weights);
    }

    /** Returns the trend, a value a row. */
    public double[] trend() {
        return Arrays.stream(fit.trend()).map(fit.units()::unscaled).toArray();
    }

    /** Returns the distance from the series within which the components were chosen: half the envelopes' widest gap. */
    public double tolerance() {
        return fit.tolerance() * fit.units().size();
    }

    /**
     * Returns the largest distance between series and trend. Rounding the choice, and spikes, take it past the
     * tolerance.
     */
    public double deviation() {
        return fit.units().size() * MathArrays.distanceInf(fit.scaled(), fit.trend());
    }

    /**
     * Carries the trend on by its linear recurrence. The intervals are for the series' values, and come from making the
     * same forecast at earlier rows.
     */
    public List<Prediction> forecast(int horizon) {
        return fit.forecast(Arguments.horizon(horizon));
    }
}
