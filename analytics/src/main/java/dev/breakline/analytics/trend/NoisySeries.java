package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.maths.Memory;
import dev.breakline.analytics.internal.maths.Units;
import java.util.List;
import java.util.stream.IntStream;

/** A whole series together with the present estimate of its noise, which follows the joins as they change. */
final class NoisySeries {
    private final ResidualLaw law;
    private final Units units;
    private final WeightedSeries regression;
    private final boolean whiteNoise;
    private FittedLaw fitted;
    private double memory;

    NoisySeries(double[] times, double[] values, ResidualLaw law, boolean whiteNoise) {
        this.law = law;
        units = Units.ofFinite(values);
        double[] scaled = units.scaled(values, values.length);
        regression = new WeightedSeries(times, scaled);
        this.whiteNoise = whiteNoise;
        double[] errors = roughness(scaled);
        fitted = FittedLaw.fit(law, errors, units.resolution());
        regression.assume(fitted, 0, errors);
    }

    /**
     * Each value less the median of its four neighbours. This first estimate of the noise needs no joins, which could
     * absorb a spike.
     */
    private static double[] roughness(double[] values) {
        double[] errors = new double[values.length];
        for (int row = 2; row < values.length - 2; row++) {
            double lows =
                    Math.max(Math.min(values[row - 2], values[row - 1]), Math.min(values[row + 1], values[row + 2]));
            double highs =
                    Math.min(Math.max(values[row - 2], values[row - 1]), Math.max(values[row + 1], values[row + 2]));
            errors[row] = values[row] - (lows + highs) / 2;
        }
        return errors;
    }

    WeightedSeries regression() {
        return regression;
    }

    /**
     * Weights the rows by their residuals without whitening, which would let the line run parallel to the values at a
     * distance. The correlation then only lowers every row's weight.
     */
    void weighLevels(int[] joins) {
        refit(joins, regression.valuesAt(joins));
        if (memory > 0) {
            double[] residuals = regression.residuals(joins, regression.valuesAt(joins));
            regression.assume(FittedLaw.fit(law, residuals, units.resolution()), 0, residuals);
            regression.discount(Memory.rowsPerDraw(memory));
        }
    }

    /** Fits the noise to the residuals of a line, and returns its share of the BIC. */
    double refit(int[] joins, double[] levels) {
        double[] errors = regression.residuals(joins, levels);
        int count = errors.length;
        memory = whiteNoise ? 0 : Memory.of(errors, units.resolution());
        for (int row = count - 1; row > 0; row--) {
            errors[row] -= memory * errors[row - 1];
        }
        errors[0] *= Math.sqrt(1 - memory * memory);
        fitted = FittedLaw.fit(law, errors, units.resolution());
        regression.assume(fitted, memory, errors);
        int parameters = (memory > 0 ? 1 : 0) + (fitted.tail() > 0 ? 1 : 0);
        return parameters * Math.log(count) - 2 * count * fitted.logLikelihood();
    }

    Trend trend(int[] joins) {
        weighLevels(joins);
        double[] values = regression.valuesAt(joins);
        refit(joins, values);
        List<Trend.Knot> knots = IntStream.range(0, joins.length)
                .mapToObj(j -> new Trend.Knot(joins[j], units.unscaled(values[j])))
                .toList();
        return new Trend(
                knots,
                new Trend.Noise(
                        fitted.law(),
                        fitted.scale() * units.size(),
                        1 / fitted.tail(),
                        memory,
                        fitted.logLikelihood() - Math.log(units.size())));
    }
}
