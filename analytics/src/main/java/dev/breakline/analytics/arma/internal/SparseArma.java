package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.analytics.internal.maths.Standardised;
import java.util.Arrays;

/**
 * Fits an ARIMA model with no orders to choose, by picking a few of many possible lags (Tonner's thesis, section 3.3).
 */
public final class SparseArma {
    /** A constant second difference is a parabola, which is costly to extrapolate by mistake: t must pass 4. */
    private static final double PLAIN_MEAN_PRICE = 16;

    private SparseArma() {}

    /**
     * Fits a series. The model's {@code ar} and {@code ma} have the lengths {@code maxAr} and {@code maxMa}.
     *
     * @throws FitException if it is too short or not finite
     */
    public static Arima fit(double[] series, ArmaOptions options) {
        if (series.length < ArmaOptions.FEWEST_VALUES) {
            throw new FitException("an ARMA model needs at least %d values, not %d"
                    .formatted(ArmaOptions.FEWEST_VALUES, series.length));
        }
        int difference = options.difference().orElseGet(() -> Differencing.orderFor(series));
        Standardised differences = Standardised.of(Differencing.apply(series, difference), series);
        return fit(differences, difference, options, difference < 2 ? Math.log(series.length) : PLAIN_MEAN_PRICE);
    }

    /** Fits a price's changes, with a drift only if it is plain. */
    static Arima fitChanges(double[] changes) {
        return fit(Standardised.of(changes), 1, ArmaOptions.DEFAULT, PLAIN_MEAN_PRICE);
    }

    /** Keeps the mean only if its squared t-statistic pays the price. */
    private static Arima fit(Standardised series, int difference, ArmaOptions options, double meanPrice) {
        double[] values = series.values();
        int arLags = Math.min(options.maxAr(), values.length / 4);
        int maLags = Math.min(options.maxMa(), values.length / 4);
        double[] weights = new double[arLags + maLags];
        if (series.scale() > 0 && weights.length > 0) {
            weights = switch (options.estimator()) {
                case REFINED -> new TermSearch(values, arLags, maLags).run();
                case SINGLE -> new MomentEstimator(new double[][] {values}, arLags, maLags).single()[0];
                case ITERATED -> new MomentEstimator(new double[][] {values}, arLags, maLags).iterated()[0];
            };
        }
        Arima model = model(series, difference, weights, arLags, options);
        if (options.estimator() != Estimator.REFINED
                || series.scale() == 0
                || hasMean(model, values.length, meanPrice)) {
            return model;
        }
        Standardised uncentred = series.uncentred();
        weights = new Likelihood(uncentred.values(), arLags, maLags)
                .maximise(weights)
                .weights();
        return model(uncentred, difference, weights, arLags, options);
    }

    private static boolean hasMean(Arima model, int count, double price) {
        double longRunDeviation = model.sigma()
                * (1 + Arrays.stream(model.ma()).sum())
                / (1 - Arrays.stream(model.ar()).sum());
        return Math.abs(model.mean()) > Math.sqrt(price / count) * longRunDeviation;
    }

    private static Arima model(Standardised series, int difference, double[] weights, int arLags, ArmaOptions options) {
        double[] ar = Arrays.copyOf(Arrays.copyOf(weights, arLags), options.maxAr());
        double[] ma = Arrays.copyOf(Arrays.copyOfRange(weights, arLags, weights.length), options.maxMa());
        double[] errors = new double[series.values().length];
        new ExactFilter(ar, ma).standardise(series.values(), errors);
        double squares = Arrays.stream(errors).map(error -> error * error).sum();
        long terms = Arrays.stream(weights).filter(weight -> weight != 0).count();
        double sigma = series.scale() * Math.sqrt(squares / Math.max(1, errors.length - terms));
        if (!Double.isFinite(sigma)) {
            throw new FitException("the model's errors grow without bound; the refined estimator never does this");
        }
        return new Arima(difference, series.mean(), ar, ma, sigma);
    }
}
