package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arithmetic behind {@code ArmaModel}, which defines the components. Nothing is checked or copied here. */
public record Arima(int difference, double mean, double[] ar, double[] ma, double sigma, Seasonality season) {
    /** A model with no season. */
    public Arima(int difference, double mean, double[] ar, double[] ma, double sigma) {
        this(difference, mean, ar, ma, sigma, Seasonality.NONE);
    }

    /** The rows that the differences use up. */
    public int lostRows() {
        return difference + season.lag();
    }

    /** The AR weights on the series itself, with the differences multiplied in. */
    public double[] arOnSeries() {
        double[] weights = Lags.times(Lags.trimmed(ar), season.period(), season.differenced() ? 1 : 0);
        for (int order = 0; order < difference; order++) {
            weights = Lags.integrated(weights);
        }
        return weights;
    }

    public boolean isStationary() {
        return Lags.isStable(ar, 1);
    }

    public boolean isInvertible() {
        return Lags.isStable(Lags.negated(ma), 1);
    }

    public List<Prediction> forecast(double[] series, int horizon) {
        ExactFilter filter = new ExactFilter(ar, ma);
        double[] adjusted = season.apply(series);
        for (double value : Differencing.apply(adjusted, difference)) {
            filter.update(value - mean);
        }
        double[] expected = new double[horizon];
        for (int step = 0; step < horizon; step++) {
            expected[step] = mean + filter.expected();
            filter.update(filter.expected());
        }
        Differencing.undo(expected, adjusted, difference);
        season.undo(expected, series);
        double[] deviations = errorDeviations(horizon);
        Prediction[] steps = new Prediction[horizon];
        Arrays.setAll(steps, step -> NormalErrors.around(expected[step], deviations[step]));
        return List.of(steps);
    }

    /** The standard deviation of the error 1, 2, ... rows ahead. */
    public double[] errorDeviations(int horizon) {
        return Arrays.stream(Lags.errorGrowth(arOnSeries(), ma, horizon))
                .map(growth -> sigma * growth)
                .toArray();
    }

    public double[] fitted(double[] series) {
        double[] fitted = series.clone();
        double[] differences = Differencing.apply(season.apply(series), difference);
        ExactFilter filter = new ExactFilter(ar, ma);
        for (int time = 0; time < differences.length; time++) {
            fitted[time + lostRows()] -= differences[time] - mean - filter.expected();
            filter.update(differences[time] - mean);
        }
        return fitted;
    }

    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        Lags.addTerms(terms, "ar", ar);
        Lags.addTerms(terms, "ma", ma);
        if (mean != 0) {
            terms.add(new Term(lostRows() == 0 ? "mean" : "drift", 0, mean));
        }
        return terms;
    }
}
