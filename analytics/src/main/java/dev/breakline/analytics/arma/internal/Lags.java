package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.Term;
import java.util.Arrays;
import java.util.List;

/** Arithmetic on lag polynomials, each held as its weights from lag 1. */
public final class Lags {
    private Lags() {}

    /** Σ weights[j]·values[at − 1 − j], over the values that exist. */
    public static double weigh(double[] weights, double[] values, int at) {
        double sum = 0;
        for (int lag = Math.min(weights.length, at); lag >= 1; lag--) {
            sum += weights[lag - 1] * values[at - lag];
        }
        return sum;
    }

    /** Whether x(t) = Σ ar[j]·x(t−1−j) dies out faster than radius^t. */
    static boolean isStable(double[] ar, double radius) {
        return Double.isFinite(variance(damped(ar, 1 / radius)));
    }

    /** The variance of an autoregression with unit shocks, infinite if unstable, by the Schur-Cohn step-down. */
    static double variance(double[] ar) {
        double[] weights = ar.clone();
        double variance = 1;
        for (int order = weights.length; order > 0; order--) {
            double reflection = weights[order - 1];
            if (!(Math.abs(reflection) < 1)) {
                return Double.POSITIVE_INFINITY;
            }
            double scale = 1 / (1 - reflection * reflection);
            variance *= scale;
            for (int low = 0, high = order - 2; low <= high; low++, high--) {
                double first = weights[low];
                double second = weights[high];
                weights[low] = (first + reflection * second) * scale;
                weights[high] = (second + reflection * first) * scale;
            }
        }
        return variance;
    }

    /** Returns the weights, damped by as little as it takes to make them {@linkplain #isStable stable}. */
    public static double[] within(double[] ar, double radius) {
        if (isStable(ar, radius)) {
            return ar;
        }
        double stable = 0;
        for (double step = 0.5; step > 1e-6; step /= 2) {
            stable += isStable(ar, radius / (stable + step)) ? step : 0;
        }
        return stable > 0 ? damped(ar, stable) : new double[ar.length];
    }

    /** Turns MA weights into those of the recursion that recovers the shocks, and back. Zeros stay positive. */
    static double[] negated(double[] weights) {
        double[] negated = new double[weights.length];
        for (int index = 0; index < negated.length; index++) {
            negated[index] = 0 - weights[index];
        }
        return negated;
    }

    /** Multiplies every root of the recursion by a factor. */
    static double[] damped(double[] weights, double factor) {
        double[] damped = new double[weights.length];
        double power = 1;
        for (int index = 0; index < damped.length; index++) {
            power *= factor;
            damped[index] = weights[index] * power;
        }
        return damped;
    }

    /** The AR weights on a series, given those on its changes. */
    static double[] integrated(double[] ar) {
        return times(ar, 1, 1);
    }

    /** The AR weights on x(t), given those on x(t) − weight·x(t − lag). */
    static double[] times(double[] ar, int lag, double weight) {
        if (weight == 0) {
            return ar;
        }
        double[] weights = Arrays.copyOf(ar, ar.length + lag);
        weights[lag - 1] += weight;
        for (int index = 0; index < ar.length; index++) {
            weights[index + lag] -= weight * ar[index];
        }
        return weights;
    }

    /** ψ, the effect of a unit shock after 0, 1, ... bars (Brockwell and Davis, equation 3.3.5). */
    static double[] impulseResponse(double[] ar, double[] ma, int count) {
        double[] response = new double[count];
        for (int lag = 0; lag < count; lag++) {
            response[lag] = lag == 0 ? 1 : weigh(ar, response, lag) + (lag <= ma.length ? ma[lag - 1] : 0);
        }
        return response;
    }

    /** The standard deviation of the error 1, 2, ... bars ahead, for shocks of deviation 1. */
    static double[] errorGrowth(double[] ar, double[] ma, int horizon) {
        double[] growth = impulseResponse(ar, ma, horizon);
        double variance = 0;
        for (int step = 0; step < horizon; step++) {
            variance += growth[step] * growth[step];
            growth[step] = Math.sqrt(variance);
        }
        return growth;
    }

    /** Drops the zeros after the last term. */
    static double[] trimmed(double[] weights) {
        int order = weights.length;
        while (order > 0 && weights[order - 1] == 0) {
            order--;
        }
        return Arrays.copyOf(weights, order);
    }

    static void addTerms(List<Term> terms, String name, double[] weights) {
        for (int lag = 1; lag <= weights.length; lag++) {
            if (weights[lag - 1] != 0) {
                terms.add(new Term(name, lag, weights[lag - 1]));
            }
        }
    }
}
