package dev.breakline.analytics.trend;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A series' trend: straight lines from knot to knot.
 *
 * @param knots in order, the first and the last row among them
 * @param noise what is left around the line
 */
public record Trend(List<Knot> knots, Noise noise) {
    /**
     * A join of two segments, or an end of the line.
     *
     * @param index the row, from 0
     * @param value the trend's value there
     */
    public record Knot(int index, double value) {}

    /**
     * The residuals e, as e(t) = memory · e(t − 1) + a shock.
     *
     * @param law the shocks' law, never AUTO
     * @param scale their standard deviation (Gaussian), mean size (Laplace) or λ / α (Lomax)
     * @param tailExponent Lomax's α; infinite where the tail is no power law
     * @param memory from 0, for white noise, to below 1
     * @param meanLogLikelihood of the shocks, in the series' own units
     */
    public record Noise(ResidualLaw law, double scale, double tailExponent, double memory, double meanLogLikelihood) {}

    /** Copies the knots. */
    public Trend {
        knots = List.copyOf(knots);
    }

    /** Returns the trend's value at every row, for rows that are equally spaced. */
    public double[] line() {
        return line(knots);
    }

    /** Returns the value at every equally spaced row of the line through some knots, the first of them at row 0. */
    public static double[] line(List<Knot> knots) {
        boolean rising = IntStream.range(1, knots.size()).allMatch(k -> knots.get(k).index > knots.get(k - 1).index);
        if (knots.size() < 2 || knots.get(0).index != 0 || !rising) {
            throw new IllegalArgumentException("a line needs two or more knots, at rows that rise from 0");
        }
        double[] line = new double[knots.get(knots.size() - 1).index + 1];
        for (int k = 1; k < knots.size(); k++) {
            Knot from = knots.get(k - 1);
            Knot to = knots.get(k);
            for (int row = from.index; row <= to.index; row++) {
                double share = (double) (row - from.index) / (to.index - from.index);
                line[row] = (1 - share) * from.value + share * to.value;
            }
        }
        return line;
    }
}
