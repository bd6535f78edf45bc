package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.arma.Estimator;
import dev.breakline.analytics.arma.internal.Arima;
import dev.breakline.analytics.arma.internal.ArmaOptions;
import dev.breakline.analytics.arma.internal.Differencing;
import dev.breakline.analytics.arma.internal.SparseArma;
import dev.breakline.analytics.internal.forecast.ErrorGrowth;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The simplest model that a series supports, which any other must beat: its mean, a short autoregression or a random
 * walk. It is chosen on all the rows by a unit-root test and the BIC, which see more than a few held-out rows can.
 */
record SimpleModel(LinearBlock block, ErrorGrowth errors) {
    private static final int MOST_LAGS = 2;
    /** The BIC parameters charged for mean reversion: one for its rate and a half for the mean. */
    private static final double REVERSION_PRICE = 1.5;
    /** The errors are worked out at these horizons, and beyond them grow as they did last. */
    private static final double[] HORIZONS = {1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256};

    static SimpleModel of(double[] values, int longestLag) {
        if (values.length >= ArmaOptions.FEWEST_VALUES) {
            // At a fixed 1% level, nearly every short series would count as a random walk. So the critical value grows
            // with n.
            int difference = Differencing.orderFor(values, Math.sqrt(REVERSION_PRICE * Math.log(values.length)));
            int lags = Math.min(MOST_LAGS, longestLag - difference);
            if (lags >= 0) {
                Arima model =
                        SparseArma.fit(values, new ArmaOptions(lags, 0, OptionalInt.of(difference), Estimator.REFINED));
                return new SimpleModel(block(model), errors(model));
            }
        }
        return new SimpleModel(LinearBlock.LAST_VALUE, ErrorGrowth.ofRandomWalk(values));
    }

    private static ErrorGrowth errors(Arima model) {
        int last = HORIZONS.length - 1;
        double[] deviations = model.errorDeviations((int) HORIZONS[last]);
        double[] variances = Arrays.stream(HORIZONS)
                .map(ahead -> deviations[(int) ahead - 1])
                .map(deviation -> deviation * deviation)
                .toArray();
        double power = StrictMath.log(variances[last] / variances[last - 1]) / StrictMath.log(2);
        return new ErrorGrowth(HORIZONS, variances, Double.isNaN(power) ? 0 : power);
    }

    private static LinearBlock block(Arima model) {
        double[] ar = model.arOnSeries();
        int[] lags = IntStream.rangeClosed(1, ar.length)
                .filter(lag -> ar[lag - 1] != 0)
                .toArray();
        double[] weights = Arrays.stream(lags).mapToDouble(lag -> ar[lag - 1]).toArray();
        double constant = model.mean() * (1 - Arrays.stream(model.ar()).sum());
        return new LinearBlock(new SparseSum(lags, weights, constant));
    }
}
