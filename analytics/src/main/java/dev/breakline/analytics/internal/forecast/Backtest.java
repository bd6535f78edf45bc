package dev.breakline.analytics.internal.forecast;

import java.util.Arrays;

/**
 * A forecaster's mean square errors on known values, pooled in bands of horizons: 1, 2, 3 to 4, 5 to 8 and so on. Every
 * row starts a forecast, but long ones start only every so many rows, so the work is O(n log n).
 */
public final class Backtest {
    /** Below this, an error on the unit scale is rounding. */
    private static final double EXACT = 1e-20;

    /** Forecasts from the values before an origin. Origins are asked for in rising order. */
    @FunctionalInterface
    public interface Forecaster {
        double[] path(int origin, int steps);
    }

    private final double[] horizons;
    private final double[] squares;

    /** Forecasts the values from row {@code from} on, up to {@code depth} rows ahead. */
    public Backtest(double[] values, int from, int depth, Forecaster forecaster) {
        int bands = band(Math.min(depth, values.length - from) - 1) + 1;
        horizons = new double[bands];
        squares = new double[bands];
        int[] counts = new int[bands];
        for (int origin = from; origin < values.length; origin++) {
            int reach = origin == from ? depth : 4 * Integer.lowestOneBit(origin - from);
            double[] path = forecaster.path(origin, Math.min(Math.min(reach, depth), values.length - origin));
            for (int step = 0; step < path.length; step++) {
                double error = path[step] - values[origin + step];
                int band = band(step);
                squares[band] += error * error;
                horizons[band] += step + 1;
                counts[band]++;
            }
        }
        Arrays.setAll(squares, band -> squares[band] / counts[band]);
        Arrays.setAll(horizons, band -> horizons[band] / counts[band]);
    }

    /** The forecaster that repeats the last value. */
    public static Forecaster lastValue(double[] values) {
        return (origin, steps) -> {
            double[] path = new double[steps];
            Arrays.fill(path, values[origin - 1]);
            return path;
        };
    }

    private static int band(int step) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(step);
    }

    /** The mean square error one row ahead. */
    public double oneStep() {
        return squares[0];
    }

    /** The mean square error over all horizons, each counted once. */
    public double overall() {
        double sum = 0;
        double width = 0;
        for (int band = 0; band < squares.length; band++) {
            sum += horizons[band] * squares[band];
            width += horizons[band];
        }
        return sum / width;
    }

    /** A logarithmic loss, which weighs the error one row ahead by 0.2 and that of the whole path by 0.8. */
    public double loss() {
        double path = overall() + EXACT;
        // Any smooth curve is easy to predict one row ahead, so that error has a floor of a fiftieth of the path's.
        return 0.2 * StrictMath.log(oneStep() + path / 50) + 0.8 * StrictMath.log(path);
    }

    public ErrorGrowth growth() {
        return ErrorGrowth.through(horizons, squares);
    }
}
