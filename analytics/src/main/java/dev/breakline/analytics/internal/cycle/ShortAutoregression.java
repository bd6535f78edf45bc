package dev.breakline.analytics.internal.cycle;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;

/** A Yule-Walker autoregression of two to six lags, held as the reflection coefficients of a lattice filter. */
record ShortAutoregression(double[] reflections) {
    static ShortAutoregression of(double[] values) {
        double[] reflections = new double[Math.min(values.length, Math.max(2, Math.min(6, values.length / 20)))];
        double[] forward = centred(values, reflections.length);
        double[] backward = forward.clone();
        for (int lag = 1; lag <= reflections.length; lag++) {
            double energy = Vectors.dot(forward, forward);
            double overlap = Vectors.dot(forward, lag, backward, 0, forward.length - lag);
            reflections[lag - 1] = energy > 0 ? overlap / energy : 0;
            reflect(forward, backward, lag, reflections[lag - 1]);
        }
        return new ShortAutoregression(reflections);
    }

    /** The errors of the values' own autoregression. */
    static double[] surprises(double[] values) {
        return of(values).errors(values);
    }

    /** Its errors on any values, from the first row that has all its lags. */
    double[] errors(double[] values) {
        double[] forward = centred(values, reflections.length);
        double[] backward = forward.clone();
        for (int lag = 1; lag <= reflections.length; lag++) {
            reflect(forward, backward, lag, reflections[lag - 1]);
        }
        return Arrays.copyOfRange(forward, reflections.length, values.length);
    }

    private static double[] centred(double[] values, int padding) {
        double mean = Robust.mean(values);
        double[] centred = new double[values.length + padding];
        Arrays.setAll(centred, row -> row < values.length ? values[row] - mean : 0);
        return centred;
    }

    private static void reflect(double[] forward, double[] backward, int lag, double reflection) {
        for (int row = 0; row + lag < forward.length; row++) {
            double ahead = forward[row + lag];
            forward[row + lag] -= reflection * backward[row];
            backward[row] -= reflection * ahead;
        }
    }
}
