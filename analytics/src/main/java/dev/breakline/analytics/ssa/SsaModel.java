package dev.breakline.analytics.ssa;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.ssa.internal.SsaAnalysis;
import dev.breakline.analytics.ssa.internal.SsaFit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/** A series' SSA components, the trend that a few of them make, the cycles on it, and their continuation. Immutable. */
public final class SsaModel {
    private final SsaAnalysis analysis;
    private final SsaFit fit;

    SsaModel(SsaAnalysis analysis) {
        this.analysis = analysis;
        fit = analysis.fit();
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

    /** Returns any one component, chosen or not, a value a row. They are those of the series less its mean and cycles. */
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

    /** Returns the periods, in rows, of the cycles that were taken out before the trend was chosen. */
    public double[] periods() {
        return analysis.cycles().periods();
    }

    /** Returns the sum of those cycles, a value a row. */
    public double[] cycle() {
        return IntStream.range(0, fit.trend().length)
                .mapToDouble(analysis::cycleAt)
                .toArray();
    }

    /** Returns the distance from the series within which the components were chosen: half the envelopes' widest gap. */
    public double tolerance() {
        return fit.tolerance() * fit.units().size();
    }

    /**
     * Returns the largest distance between the trend and the series less its cycles. Rounding the choice, and spikes, take it past the
     * tolerance.
     */
    public double deviation() {
        return fit.units().size() * MathArrays.distanceInf(fit.scaled(), fit.trend());
    }

    /** Carries the trend on, without the cycles. */
    public double[] trendForecast(int horizon) {
        return analysis.trendForecast(Arguments.horizon(horizon)).stream()
                .mapToDouble(Prediction::value)
                .toArray();
    }

    /** Carries the trend and the cycles on. The intervals come from making the same forecast at earlier rows. */
    public List<Prediction> forecast(int horizon) {
        List<Prediction> trend = analysis.trendForecast(Arguments.horizon(horizon));
        return IntStream.range(0, horizon)
                .mapToObj(step -> {
                    double cycle = analysis.cycleAt(fit.trend().length + step);
                    Prediction level = trend.get(step);
                    return new Prediction(level.value() + cycle, level.low() + cycle, level.high() + cycle);
                })
                .toList();
    }
}
