package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.cycle.CycleSearch;
import dev.breakline.analytics.internal.cycle.Cycles;
import dev.breakline.analytics.internal.forecast.Backtest;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import dev.breakline.analytics.internal.maths.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole series as its cycles plus the trend of the rest. The cycles are subtracted first: they put the envelopes so
 * far apart that even a flat trend could fit between them.
 *
 * @param units those of the cycles
 * @param fit of the series less its cycles, in units of its own
 */
public record SsaAnalysis(Units units, Cycles cycles, SsaFit fit, boolean plain) {
    /** The degrees of freedom that one component counts as; set by simulation. */
    private static final int NUMBERS_A_COMPONENT = 4;

    /** The factors of exponential smoothing that are tried for the level at which a straight forecast starts. */
    private static final double[] SMOOTHINGS = {1, 0.5, 0.25, 0.1};

    /** Unless a window is given it is a fifth of the series, or the longest period if that is more. */
    public static SsaAnalysis of(double[] values, OptionalInt window, boolean plain) {
        int shortest = window.orElse(SsaFit.defaultWindow(values.length));
        SsaFit.requireRoom(values.length, shortest);
        Units units = Units.aboutMean(values);
        double[] scaled = units.scaled(values, values.length);
        Cycles cycles = plain ? Cycles.NONE : Cycles.of(scaled, window.orElse(CycleSearch.LONGEST_PERIOD));
        double[] rest = new double[values.length];
        Arrays.setAll(rest, row -> values[row] - units.size() * cycles.at(row));
        SsaFit fit = SsaFit.of(rest, Math.max(shortest, cycles.longestPeriod()), plain);
        return new SsaAnalysis(units, cycles, fit, plain);
    }

    /** The cycles' sum at a row, in the series' own units. */
    public double cycleAt(int row) {
        return units.size() * cycles.at(row);
    }

    /** The continuation of the series less its cycles, by whichever way did best from earlier rows. */
    public List<Prediction> trendForecast(int horizon) {
        int depth = Math.max(4, fit.window() / 2);
        Backtest.Forecaster best = continuations()
                .min(Comparator.comparingDouble(way -> fit.backtest(depth, way).loss()))
                .orElseThrow();
        int rows = fit.scaled().length;
        // The backtest's rows were also fitted, so its errors are too small. Akaike's final prediction error corrects
        // that.
        double fitted = Math.min(rows / 2.0, cycles.parameters() + NUMBERS_A_COMPONENT * fit.components().length);
        double widening = Math.sqrt((rows + fitted) / (rows - fitted));
        return fit.backtest(2 * fit.window(), best).growth().predictions(best.path(rows, horizon), fit.units()).stream()
                .map(step -> NormalErrors.around(step.value(), widening * NormalErrors.deviation(step)))
                .toList();
    }

    /**
     * The recurrence and some straight lines, which do better on a straight trend under noise or on a wandering one.
     */
    private Stream<Backtest.Forecaster> continuations() {
        Backtest.Forecaster recurrence = (origin, steps) -> fit.recurrence().path(fit.scaled(), origin, steps);
        return plain
                ? Stream.of(recurrence)
                : Stream.concat(Stream.of(recurrence), Arrays.stream(SMOOTHINGS).mapToObj(this::line));
    }

    /** A line at the trend's mean slope, from an exponentially smoothed level. */
    private Backtest.Forecaster line(double smoothing) {
        double[] trend = fit.trend();
        double slope = (trend[trend.length - 1] - trend[0]) / (trend.length - 1);
        double[] levels = new double[trend.length];
        levels[0] = trend[0];
        for (int row = 1; row < levels.length; row++) {
            levels[row] = smoothing * fit.scaled()[row] + (1 - smoothing) * (levels[row - 1] + slope);
        }
        return (origin, steps) -> IntStream.rangeClosed(1, steps)
                .mapToDouble(ahead -> levels[origin - 1] + slope * ahead)
                .toArray();
    }
}
