package dev.breakline.analytics.internal.maths;

/** The inner loops, on slices of arrays, for which EJML would need copies. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] one, double[] other) {
        return dot(one, 0, other, 0, one.length);
    }

    /**
     * Keeps four sums that the processor can add in parallel. The JVM may not reorder the additions of a single sum.
     */
    public static double dot(double[] one, int oneFrom, double[] other, int otherFrom, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            first += one[oneFrom + i] * other[otherFrom + i];
            second += one[oneFrom + i + 1] * other[otherFrom + i + 1];
            third += one[oneFrom + i + 2] * other[otherFrom + i + 2];
            fourth += one[oneFrom + i + 3] * other[otherFrom + i + 3];
        }
        for (; i < count; i++) {
            first += one[oneFrom + i] * other[otherFrom + i];
        }
        return (first + second) + (third + fourth);
    }

    /** Each value less the one before it. */
    public static double[] changes(double[] values) {
        return changes(values, 1);
    }

    /** Each value less the one so many rows before it. */
    public static double[] changes(double[] values, int lag) {
        double[] changes = new double[values.length - lag];
        for (int i = 0; i < changes.length; i++) {
            changes[i] = values[i + lag] - values[i];
        }
        return changes;
    }

    /** Adds a multiple of {@code source} to the slice of {@code target} that starts at {@code targetFrom}. */
    public static void add(double factor, double[] source, double[] target, int targetFrom) {
        for (int i = 0; i < source.length; i++) {
            target[targetFrom + i] += factor * source[i];
        }
    }
}
