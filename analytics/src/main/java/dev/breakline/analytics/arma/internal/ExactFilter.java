package dev.breakline.analytics.arma.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The best linear predictor of an ARMA process from a finite past: the Kalman filter in its Chandrasekhar form (Mélard
 * 1984), which costs the order, not its square, for each value. An explosive model is started from rest.
 */
final class ExactFilter {
    private static final double STEADY = 1e-12;

    private final double[] ar;
    private final int order;

    /** The expected next values, the nearest first. */
    private final double[] state;

    /** The covariances of the values after the next with the next error, and the direction in which they change. */
    private final double[] gain;

    private final double[] change;

    /** The next error's variance, in units of a shock's. */
    private double variance = 1;

    ExactFilter(double[] ar, double[] ma) {
        this.ar = Lags.trimmed(ar);
        double[] shockWeights = Lags.trimmed(ma);
        order = Math.max(1, Math.max(this.ar.length, shockWeights.length));
        double[] response = Lags.impulseResponse(this.ar, shockWeights, order + 1);
        double[] moments = Lags.isStable(this.ar, 1) ? autocovariances(shockWeights, response) : response;
        variance = moments[0];
        state = new double[order];
        gain = Arrays.copyOfRange(moments, 1, order + 1);
        change = gain.clone();
    }

    /** The expected next value. */
    double expected() {
        return state[0];
    }

    /** Takes the next value. */
    void update(double value) {
        double surprise = (value - state[0]) / variance;
        double last = Lags.weigh(ar, state, order);
        for (int index = 0; index < order - 1; index++) {
            state[index] = state[index + 1] + gain[index] * surprise;
        }
        state[order - 1] = last + gain[order - 1] * surprise;
        if (variance > 1 + STEADY) {
            narrow();
        }
    }

    /** Takes a series, fills in its errors scaled to a shock's variance, and returns the sum of their log variances. */
    double standardise(double[] values, double[] errors) {
        double logVariances = 0;
        for (int time = 0; time < values.length; time++) {
            errors[time] = values[time] - state[0];
            if (variance > 1 + STEADY) {
                logVariances += Math.log(variance);
                errors[time] /= Math.sqrt(variance);
            }
            update(values[time]);
        }
        return logVariances;
    }

    private void narrow() {
        double reflection = change[0] / variance;
        variance = Math.max(1, variance - reflection * change[0]);
        double last = Lags.weigh(ar, change, order);
        for (int index = 0; index < order; index++) {
            double advanced = index + 1 < order ? change[index + 1] : last;
            change[index] = advanced - reflection * gain[index];
            gain[index] -= reflection * advanced;
        }
    }

    /** Brockwell and Davis, equations 3.3.8 and 3.3.9, for shocks of variance 1. */
    private double[] autocovariances(double[] ma, double[] response) {
        double[] moments = new double[order + 1];
        for (int lag = 0; lag <= order; lag++) {
            for (int term = lag; term <= ma.length; term++) {
                moments[lag] += (term == 0 ? 1 : ma[term - 1]) * response[term - lag];
            }
        }
        // Only the lags up to the AR order depend on each other; a seasonal MA term would make the whole system large.
        int size = ar.length + 1;
        DMatrixRMaj system = CommonOps_DDRM.identity(size);
        for (int lag = 0; lag < size; lag++) {
            for (int term = 1; term <= ar.length; term++) {
                system.add(lag, Math.abs(lag - term), -ar[term - 1]);
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(size, 1);
        boolean solved = CommonOps_DDRM.solve(system, new DMatrixRMaj(Arrays.copyOf(moments, size)), solution);
        for (int lag = 0; lag <= order; lag++) {
            moments[lag] = lag < size ? solution.get(lag) : moments[lag] + Lags.weigh(ar, moments, lag);
        }
        return solved && moments[0] >= 1 && Double.isFinite(moments[0]) ? moments : response;
    }
}
