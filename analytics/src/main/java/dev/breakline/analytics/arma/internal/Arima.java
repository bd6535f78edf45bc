package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arithmetic behind {@code ArmaModel}, which defines the components. Nothing is checked or copied here. */
public record Arima(int difference, double mean, double[] ar, double[] ma, double sigma) {
    public boolean isStationary() {
        return Lags.isStable(ar, 1);
    }

    public boolean isInvertible() {
        return Lags.isStable(Lags.negated(ma), 1);
    }

    public List<Prediction> forecast(double[] series, int horizon) {
        ExactFilter filter = new ExactFilter(ar, ma);
        for (double value : Differencing.apply(series, difference)) {
            filter.update(value - mean);
        }
        double[] expected = new double[horizon];
        for (int step = 0; step < horizon; step++) {
            expected[step] = mean + filter.expected();
            filter.update(filter.expected());
        }
        Differencing.undo(expected, series, difference);
        double[] onSeries = Lags.trimmed(ar);
        for (int order = 0; order < difference; order++) {
            onSeries = Lags.integrated(onSeries);
        }
        double[] growth = Lags.errorGrowth(onSeries, ma, horizon);
        Prediction[] steps = new Prediction[horizon];
        Arrays.setAll(steps, step -> NormalErrors.around(expected[step], sigma * growth[step]));
        return List.of(steps);
    }

    public double[] fitted(double[] series) {
        double[] fitted = series.clone();
        double[] differences = Differencing.apply(series, difference);
        ExactFilter filter = new ExactFilter(ar, ma);
        for (int time = 0; time < differences.length; time++) {
            fitted[time + difference] -= differences[time] - mean - filter.expected();
            filter.update(differences[time] - mean);
        }
        return fitted;
    }

    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        Lags.addTerms(terms, "ar", ar);
        Lags.addTerms(terms, "ma", ma);
        if (mean != 0) {
            terms.add(new Term(difference == 0 ? "mean" : "drift", 0, mean));
        }
        return terms;
    }
}
