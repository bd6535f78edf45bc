package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.internal.maths.Vectors;

/** Projects every window of a series on some vectors and averages the overlaps, as one filter: O(length × window). */
final class Projection {
    private final double[][] matrix;

    Projection(int window, double[][] vectors, double[] weights) {
        matrix = new double[window][window];
        for (int i = 0; i < weights.length; i++) {
            for (int row = 0; row < window && weights[i] != 0; row++) {
                Vectors.add(weights[i] * vectors[i][row], vectors[i], matrix[row], 0);
            }
        }
    }

    /** Takes at least a window of values. */
    double[] apply(double[] values) {
        int window = matrix.length;
        int windows = values.length - window + 1;
        // The weights of the values from window - 1 rows before to as many after. They change only near the ends.
        double[] taps = new double[2 * window - 1];
        double[] result = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            if (row < window) {
                Vectors.add(1, matrix[row], taps, window - 1 - row);
            }
            if (row >= windows) {
                Vectors.add(-1, matrix[row - windows], taps, window - 1 - (row - windows));
            }
            int first = Math.max(0, row - window + 1);
            int covering = Math.min(row, windows - 1) - first + 1;
            result[row] = Vectors.dot(taps, first - row + window - 1, values, first, covering + window - 1) / covering;
        }
        return result;
    }
}
