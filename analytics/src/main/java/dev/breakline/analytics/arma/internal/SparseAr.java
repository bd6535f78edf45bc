package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.forecast.TamedChanges;
import dev.breakline.analytics.internal.pursuit.BasisPursuit;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The model {@code ar}: a sparse autoregression on a price's last ten changes, with a drift or a pull towards the mean
 * only where that is highly significant. Outliers are clipped, and each bar is weighted by the inverse of its
 * volatility.
 */
public final class SparseAr {
    private static final int MOST_LAGS = 10;

    /**
     * The square of t = 4.5. That is far beyond the Dickey-Fuller 1% point of 3.4, since every refit repeats the test.
     */
    private static final double REVERSION_PRICE = 20;

    private static final double DRIFT_PRICE = 16;

    private static final double AR_RADIUS = 0.999;

    /** The band, in mean distances from the mean, within which a price is still in its old range. */
    private static final double BAND = 5;

    private SparseAr() {}

    public static SparseArModel fit(double[] closes) {
        TamedChanges tamed = TamedChanges.of(closes, closes.length - 1);
        double unit = tamed.scales()[tamed.scales().length - 1];
        if (unit == 0) {
            return new SparseArModel(new double[0], 0, 0, 0, 0, 0);
        }
        int lags = Math.min(MOST_LAGS, closes.length / 8);
        int rows = closes.length - 1 - lags;
        double mean = mean(closes);
        double band = BAND * meanDistance(closes, mean);
        NormalEquations equations = equations(closes, tamed, lags, mean, band);
        int level = lags;
        int drift = lags + 1;

        SubsetFit full = SubsetFit.saturated(equations);
        boolean reverts = full.weights()[level] < 0
                && rows * Math.log(full.residualIfToggled(level) / full.residual()) > REVERSION_PRICE;
        double[] prices = new double[lags + 2];
        Arrays.setAll(prices, atom -> Math.log(rows) + 2 * Math.log(atom + 1.0));
        prices[level] = reverts ? REVERSION_PRICE : Double.POSITIVE_INFINITY;
        prices[drift] = reverts ? Double.POSITIVE_INFINITY : DRIFT_PRICE;
        SubsetFit fit = BasisPursuit.select(equations, rows);
        fit.improve(rows, prices);

        double[] weights = fit.weights();
        double[] ar = Lags.trimmed(Arrays.copyOf(weights, lags));
        double sigma = unit * Math.sqrt(fit.residual() / (rows - fit.size()));
        SparseArModel reverting = new SparseArModel(ar, 0, weights[level], mean, band, sigma);
        return weights[level] < 0 && reverting.isStationary()
                ? reverting
                : new SparseArModel(Lags.within(ar, AR_RADIUS), weights[drift] * unit, 0, 0, 0, sigma);
    }

    /** The atoms are the lagged changes, the distance from the mean and a constant. */
    private static NormalEquations equations(double[] closes, TamedChanges tamed, int lags, double mean, double band) {
        double[] changes = tamed.changes();
        double unit = tamed.scales()[changes.length - 1];
        DMatrixRMaj design = new DMatrixRMaj(lags + 3, changes.length - lags);
        for (int row = 0; row < design.numCols; row++) {
            int now = row + lags;
            double weight = 1 / tamed.scales()[now];
            for (int lag = 1; lag <= lags; lag++) {
                design.unsafe_set(lag - 1, row, weight * changes[now - lag]);
            }
            double distance = closes[now] - mean;
            design.unsafe_set(lags, row, Math.abs(distance) <= band ? weight * distance : 0);
            design.unsafe_set(lags + 1, row, weight * unit);
            design.unsafe_set(lags + 2, row, weight * changes[now]);
        }
        return NormalEquations.ofRows(design);
    }

    /** The mean without outliers, since one bad print can move the ordinary mean far. */
    private static double mean(double[] values) {
        double plain = 0;
        for (double value : values) {
            plain += value * (1.0 / values.length);
        }
        double band = BAND * meanDistance(values, plain);
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (Math.abs(value - plain) <= band) {
                sum += value - plain;
                count++;
            }
        }
        return plain + sum / Math.max(1, count);
    }

    private static double meanDistance(double[] values, double from) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value - from);
        }
        return sum / values.length;
    }
}
