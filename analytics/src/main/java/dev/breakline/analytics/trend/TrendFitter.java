package dev.breakline.analytics.trend;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.Arguments;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Fits connected straight lines to a whole series, in O(n log n) time. Immutable.
 *
 * <pre>{@code
 * Trend trend = new TrendFitter().withResiduals(ResidualLaw.LAPLACE).fit(closes);
 * }</pre>
 */
public final class TrendFitter {
    private final ResidualLaw law;
    private final boolean whiteNoise;
    private final int knots;

    /** Chooses the residual law, the noise's memory and the number of knots from the data. */
    public TrendFitter() {
        this(ResidualLaw.AUTO, false, JoinSearch.ANY_COUNT);
    }

    private TrendFitter(ResidualLaw law, boolean whiteNoise, int knots) {
        this.law = law;
        this.whiteNoise = whiteNoise;
        this.knots = knots;
    }

    /** Returns a fitter that assumes this law. */
    public TrendFitter withResiduals(ResidualLaw residualLaw) {
        return new TrendFitter(Objects.requireNonNull(residualLaw), whiteNoise, knots);
    }

    /**
     * Returns a fitter that, if true, takes the residuals as independent, as the paper does. On prices that draws many
     * knots.
     */
    public TrendFitter withWhiteNoise(boolean independent) {
        return new TrendFitter(law, independent, knots);
    }

    /** Returns a fitter that draws exactly this many knots, 2 or more, both ends counted. */
    public TrendFitter withKnots(int count) {
        return new TrendFitter(law, whiteNoise, Arguments.atLeast("knots", count, 2));
    }

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer values than knots, or one is not finite
     */
    public Trend fit(double[] values) {
        return fitJointly(List.of(values)).get(0);
    }

    /** Fits values at strictly rising times, in any unit. The noise's memory still counts in rows. */
    public Trend fit(double[] times, double[] values) {
        return fitJointly(times, List.of(values)).get(0);
    }

    /** Fits equally spaced series that share their knots' rows. Each has its own values there, and its own noise. */
    public List<Trend> fitJointly(List<double[]> series) {
        return fitJointly(WeightedSeries.evenTimes(series.isEmpty() ? 0 : series.get(0).length), series);
    }

    /** Fits series that share their strictly rising times and their knots' rows. */
    public List<Trend> fitJointly(double[] times, List<double[]> series) {
        if (series.isEmpty() || series.stream().anyMatch(values -> values.length != times.length)) {
            throw new IllegalArgumentException("there must be one or more series, each with a value for every time");
        }
        int needed = Math.max(2, knots);
        if (times.length < needed) {
            throw new FitException(
                    "a trend with %d knots needs at least as many values, not %d".formatted(needed, times.length));
        }
        double[] elapsed = elapsed(times);
        List<NoisySeries> all = series.stream()
                .map(values -> new NoisySeries(elapsed, values, law, whiteNoise))
                .toList();
        int[] joins = new JoinSearch(all).best(knots);
        return all.stream().map(one -> one.trend(joins)).toList();
    }

    /** Times from the first one, in mean spacings. */
    private static double[] elapsed(double[] times) {
        double spacing = (times[times.length - 1] - times[0]) / (times.length - 1);
        double[] elapsed = new double[times.length];
        Arrays.setAll(elapsed, row -> (times[row] - times[0]) / spacing);
        if (!(spacing > 0) || !IntStream.range(1, times.length).allMatch(row -> elapsed[row] > elapsed[row - 1])) {
            throw new FitException("the times must be finite and rise strictly");
        }
        return elapsed;
    }
}
