package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.arma.Estimator;
import dev.breakline.analytics.internal.maths.Standardised;
import java.util.Arrays;

/**
 * Fits an ARIMA model with no orders to choose, by picking a few of many possible lags (Tonner's thesis, section 3.3).
 */
public final class SparseArma {
    /**
     * The t² that a mean needs where a wrong one is costly: after two differences, it is extrapolated as a parabola.
     */
    private static final double PLAIN_MEAN_PRICE = 16;

    /** With a seasonal term, the work per row grows with the period, so only the latest rows are fitted. */
    private static final int MOST_SEASONAL_ROWS = 4096;

    private SparseArma() {}

    /**
     * Fits a series. The model's {@code ar} and {@code ma} have the lengths {@code maxAr} and {@code maxMa}, or
     * reach as far as its seasonal terms.
     *
     * @throws FitException if it is too short or not finite
     */
    public static Arima fit(double[] series, ArmaOptions options) {
        if (series.length < ArmaOptions.FEWEST_VALUES) {
            throw new FitException("an ARMA model needs at least %d values, not %d"
                    .formatted(ArmaOptions.FEWEST_VALUES, series.length));
        }
        int period = options.estimator() == Estimator.REFINED
                ? options.period().orElseGet(() -> Seasonality.periodOf(series))
                : 0;
        if (period == 0) {
            int difference = options.difference().orElseGet(() -> Differencing.orderFor(series));
            return fit(series, difference, Seasonality.NONE, options);
        }
        if (series.length < period + ArmaOptions.FEWEST_VALUES) {
            throw new FitException("a period of %d needs at least %d values, not %d"
                    .formatted(period, period + ArmaOptions.FEWEST_VALUES, series.length));
        }
        return fitSeasonal(
                Arrays.copyOfRange(series, Math.max(0, series.length - MOST_SEASONAL_ROWS), series.length),
                period,
                options);
    }

    /** Fits with a seasonal difference and without, since tests for one are weak, and keeps the better predictor. */
    private static Arima fitSeasonal(double[] series, int period, ArmaOptions options) {
        var kept = new Seasonality(period, false);
        if (options.difference().isPresent()) {
            return fit(series, options.difference().getAsInt(), kept, options);
        }
        var removed = new Seasonality(period, true);
        Arima without = fit(series, Differencing.orderFor(series), kept, options);
        Arima with = fit(series, Math.min(1, Differencing.orderFor(removed.apply(series))), removed, options);
        int from = Math.max(period + 1, series.length / 2);
        return misfit(with, series, from) <= misfit(without, series, from) ? with : without;
    }

    /**
     * The norm of the one-step errors. Unlike the likelihood, it can compare models with different differences. It
     * skips the early rows, where a seasonal difference has seen too few seasons to average.
     */
    private static double misfit(Arima model, double[] series, int from) {
        double[] fitted = model.fitted(series);
        double misfit = 0;
        for (int row = from; row < series.length; row++) {
            misfit = StrictMath.hypot(misfit, series[row] - fitted[row]);
        }
        return misfit;
    }

    private static Arima fit(double[] series, int difference, Seasonality season, ArmaOptions options) {
        Standardised differences = Standardised.of(Differencing.apply(season.apply(series), difference), series);
        boolean twice = difference + (season.differenced() ? 1 : 0) >= 2;
        return fit(differences, difference, season, options, twice ? PLAIN_MEAN_PRICE : Math.log(series.length));
    }

    /** Fits a price's changes, with a drift only if its t-statistic exceeds 4. */
    static Arima fitChanges(double[] changes) {
        return fit(Standardised.of(changes), 1, Seasonality.NONE, ArmaOptions.DEFAULT, PLAIN_MEAN_PRICE);
    }

    /** Keeps the mean only if its squared t-statistic exceeds {@code meanPrice}. */
    private static Arima fit(
            Standardised series, int difference, Seasonality season, ArmaOptions options, double meanPrice) {
        double[] values = series.values();
        int arLags = Math.min(options.maxAr(), values.length / 4);
        int maLags = Math.min(options.maxMa(), values.length / 4);
        var layout = new LagLayout(arLags, maLags, season.period());
        double[] weights = new double[layout.size()];
        if (series.scale() > 0 && weights.length > 0) {
            weights = switch (options.estimator()) {
                case REFINED -> new TermSearch(values, layout).run();
                case SINGLE -> new MomentEstimator(new double[][] {values}, arLags, maLags).single()[0];
                case ITERATED -> new MomentEstimator(new double[][] {values}, arLags, maLags).iterated()[0];
            };
        }
        Arima model = model(series, difference, season, weights, layout, options);
        if (options.estimator() != Estimator.REFINED
                || series.scale() == 0
                || hasMean(model, values.length, meanPrice)) {
            return model;
        }
        Standardised uncentred = series.uncentred();
        weights = new Likelihood(uncentred.values(), layout).maximise(weights).weights();
        return model(uncentred, difference, season, weights, layout, options);
    }

    private static boolean hasMean(Arima model, int count, double price) {
        double longRunDeviation = model.sigma()
                * (1 + Arrays.stream(model.ma()).sum())
                / (1 - Arrays.stream(model.ar()).sum());
        return Math.abs(model.mean()) > Math.sqrt(price / count) * longRunDeviation;
    }

    private static Arima model(
            Standardised series,
            int difference,
            Seasonality season,
            double[] weights,
            LagLayout layout,
            ArmaOptions options) {
        double[] ar = padded(layout.ar(weights), options.maxAr());
        double[] ma = padded(layout.ma(weights), options.maxMa());
        double[] errors = new double[series.values().length];
        new ExactFilter(ar, ma).standardise(series.values(), errors);
        double squares = Arrays.stream(errors).map(error -> error * error).sum();
        long terms = Arrays.stream(weights).filter(weight -> weight != 0).count();
        double sigma = series.scale() * Math.sqrt(squares / Math.max(1, errors.length - terms));
        if (!Double.isFinite(sigma)) {
            throw new FitException("the model's errors grow without bound; the refined estimator never does this");
        }
        return new Arima(difference, series.mean(), ar, ma, sigma, season);
    }

    private static double[] padded(double[] weights, int length) {
        return Arrays.copyOf(weights, Math.max(length, weights.length));
    }
}
