package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.internal.maths.Spectrum;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;

/** A series' SSA components. They are computed when needed, so the memory does not grow as length times window. */
public final class Decomposition {
    /** Noise rarely gives an eigenvalue so many times the median one. */
    private static final double CLEAR = 4;

    private final double[] values;
    private final int window;
    private final Spectrum spectrum;

    Decomposition(double[] values, int window) {
        this.values = values;
        this.window = window;
        spectrum = Spectrum.of(lagProducts(values, window));
    }

    /** XX' for the trajectory matrix X. Along a diagonal, each entry is the one before it moved on by one row. */
    private static double[][] lagProducts(double[] values, int window) {
        int columns = values.length - window + 1;
        double[][] products = new double[window][window];
        for (int gap = 0; gap < window; gap++) {
            double sum = Vectors.dot(values, 0, values, gap, columns);
            for (int i = 0; i + gap < window; i++) {
                if (i > 0) {
                    sum += values[i - 1 + columns] * values[i - 1 + gap + columns]
                            - values[i - 1] * values[i - 1 + gap];
                }
                products[i][i + gap] = sum;
                products[i + gap][i] = sum;
            }
        }
        return products;
    }

    public int rank() {
        return spectrum.rank();
    }

    double[] vector(int component) {
        return spectrum.vectors()[component];
    }

    /** The component's share of the sum of squares. */
    public double share(int component) {
        return spectrum.values()[component] / Arrays.stream(spectrum.values()).sum();
    }

    /** Whether a component stands out from the typical one, which is noise. */
    boolean isClear(int component) {
        return window / 2 >= rank() || spectrum.values()[component] > CLEAR * spectrum.values()[window / 2];
    }

    /** Whether a component swings more slowly than the window, as the slope of a straight line does. */
    boolean isSlow(int component) {
        double[] changes = Vectors.changes(vector(component));
        double oneSwing = 2 * StrictMath.sin(Math.PI / window);
        return Vectors.dot(changes, changes) < oneSwing * oneSwing;
    }

    /** The sum of the leading components, each with its weight. */
    public double[] sum(double[] weights) {
        return new Projection(window, spectrum.vectors(), weights).apply(values);
    }

    /** The value of each leading component at one row. */
    double[] componentsAt(int row, int count) {
        int first = Math.max(0, row - window + 1);
        int last = Math.min(row, values.length - window);
        double[] components = new double[count];
        for (int component = 0; component < count; component++) {
            double[] vector = vector(component);
            for (int start = first; start <= last; start++) {
                components[component] += vector[row - start] * Vectors.dot(vector, 0, values, start, window);
            }
            components[component] /= last - first + 1;
        }
        return components;
    }
}
