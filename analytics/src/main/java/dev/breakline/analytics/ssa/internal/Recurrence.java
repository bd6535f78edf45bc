package dev.breakline.analytics.ssa.internal;

import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Carries a trend on by the linear recurrence of its components. */
final class Recurrence {
    /** The coefficients divide by 1 - ν², so they blow up as ν² nears 1. */
    private static final double MOST_VERTICALITY = 0.95;

    private final double[][] vectors;
    private final Projection projection;
    /** Oldest value first. */
    private final double[] coefficients;

    /** Takes the components largest first. The smallest are left out of the coefficients if ν² demands it. */
    Recurrence(int window, double[][] vectors) {
        this.vectors = vectors;
        double[] ones = new double[vectors.length];
        Arrays.fill(ones, 1);
        projection = new Projection(window, vectors, ones);
        // R = Σ π U∇ / (1 - ν²), where π is a vector's last element, U∇ the rest of it, and ν² = Σ π².
        double[] sum = new double[window];
        for (double[] vector : vectors) {
            double last = vector[window - 1];
            if (sum[window - 1] + last * last > MOST_VERTICALITY) {
                break;
            }
            Vectors.add(last, vector, sum, 0);
        }
        coefficients = new double[window - 1];
        Arrays.setAll(coefficients, i -> sum[i] / (1 - sum[window - 1]));
    }

    /**
     * Uses as many of the largest components as give a stable forecast. If none do, the series really grows, and the
     * first two describe that.
     */
    static Recurrence steady(int window, double[][] vectors, double[] values) {
        return IntStream.iterate(vectors.length, count -> count > 0, count -> count - 1)
                .mapToObj(count -> new Recurrence(window, Arrays.copyOf(vectors, count)))
                .filter(recurrence -> !recurrence.explodes(values))
                .findFirst()
                .orElseGet(() -> new Recurrence(window, Arrays.copyOf(vectors, Math.min(2, vectors.length))));
    }

    int window() {
        return coefficients.length + 1;
    }

    /** The weight of the trend's value so many rows back. */
    double coefficient(int lag) {
        return coefficients[coefficients.length - lag];
    }

    /** Whether, in no more rows than the series has, it grows a hundredfold or swings well out of range both ways. */
    private boolean explodes(double[] values) {
        double[] path = path(values, values.length, Math.min(values.length, 16 * window()), Double.MAX_VALUE);
        double above = Arrays.stream(path).max().orElse(0);
        double below = -Arrays.stream(path).min().orElse(0);
        return !(Math.max(above, below) < 100 && Math.min(above, below) < 1.5);
    }

    /** The trend after the first {@code origin} values, which are on the unit scale and at least a window long. */
    double[] path(double[] values, int origin, int steps) {
        return path(values, origin, steps, 2);
    }

    private double[] path(double[] values, int origin, int steps, double range) {
        int order = coefficients.length;
        double[] trend = projection.apply(Arrays.copyOfRange(values, Math.max(0, origin - 2 * window()), origin));
        double[] path = Arrays.copyOfRange(trend, trend.length - order, trend.length + steps);
        double start = trend[trend.length - 1];
        for (int step = 0; step < steps; step++) {
            // An explosive root must not overflow, so the path may move by the series' range, plus one more range per
            // window.
            double room = range * (1 + (double) step / window());
            double next = Vectors.dot(coefficients, 0, path, step, order);
            path[order + step] = Math.max(start - room, Math.min(start + room, next));
        }
        return Arrays.copyOfRange(path, order, path.length);
    }

    void save(SnapshotWriter out) {
        out.writeInt(window());
        out.writeInt(vectors.length);
        Arrays.stream(vectors).forEach(out::writeDoubles);
    }

    static Recurrence restore(SnapshotReader in) {
        int window = in.readInt();
        double[][] vectors = new double[in.readInt()][];
        Arrays.setAll(vectors, i -> in.readDoubles());
        return new Recurrence(window, vectors);
    }
}
