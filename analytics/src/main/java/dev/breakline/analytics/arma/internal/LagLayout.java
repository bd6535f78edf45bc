package dev.breakline.analytics.arma.internal;

import java.util.Arrays;

/**
 * Where each term stands in a list of weights: the AR lags, the MA lags and, with a period, one seasonal term of each
 * kind. A seasonal term multiplies the others, as in Box and Jenkins's (1 − φB)(1 − ΦB¹²).
 *
 * @param period 0 for no seasonal terms
 */
record LagLayout(int arLags, int maLags, int period) {
    int size() {
        return shortLags() + (period > 0 ? 2 : 0);
    }

    int shortLags() {
        return arLags + maLags;
    }

    double[] shortAr(double[] weights) {
        return Lags.trimmed(Arrays.copyOf(weights, arLags));
    }

    double[] shortMa(double[] weights) {
        return Lags.trimmed(Arrays.copyOfRange(weights, arLags, shortLags()));
    }

    double seasonalAr(double[] weights) {
        return period > 0 ? weights[shortLags()] : 0;
    }

    double seasonalMa(double[] weights) {
        return period > 0 ? weights[shortLags() + 1] : 0;
    }

    /** The weights of past values, multiplied out. */
    double[] ar(double[] weights) {
        return Lags.times(shortAr(weights), period, seasonalAr(weights));
    }

    /** The weights of past shocks, multiplied out. */
    double[] ma(double[] weights) {
        return Lags.negated(Lags.times(Lags.negated(shortMa(weights)), period, -seasonalMa(weights)));
    }
}
