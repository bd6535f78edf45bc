package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.maths.Standardised;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Fits an ARIMA model of several series by picking a few of many possible terms (Tonner's thesis, section 3.3). */
public final class SparseVarma {
    /** The most candidate terms in one equation, which is the number of series times {@code maxAr + maxMa}. */
    private static final int MOST_ATOMS = 400;

    private SparseVarma() {}

    /**
     * Fits series of one length, a row each. With no {@code difference} given, each gets as many as it needs.
     *
     * @throws FitException if they are too short, too many or not finite
     */
    public static VectorArima fit(double[][] series, ArmaOptions options) {
        if (series[0].length < ArmaOptions.FEWEST_VALUES) {
            throw new FitException("a VARMA model needs at least %d values of each series, not %d"
                    .formatted(ArmaOptions.FEWEST_VALUES, series[0].length));
        }
        int lags = options.maxAr() + options.maxMa();
        if (series.length * lags > MOST_ATOMS) {
            throw new FitException("%d series with %d lags each are more than %d candidate terms; allow fewer lags"
                    .formatted(series.length, lags, MOST_ATOMS));
        }
        int[] differences = Arrays.stream(series)
                .mapToInt(row -> options.difference().orElseGet(() -> Differencing.orderFor(row)))
                .toArray();
        double[][] differenced = VectorArima.differenced(series, differences);
        Standardised[] rows = new Standardised[series.length];
        for (int row = 0; row < rows.length; row++) {
            Standardised centred = Standardised.of(differenced[row], series[row]);
            rows[row] = differences[row] == 0 || Differencing.drifts(centred) ? centred : centred.uncentred();
        }
        int[] observations = new int[series.length];
        Arrays.fill(observations, differenced[0].length);
        return fit(rows, differences, observations, options);
    }

    /** Fits prices' changes, without a drift. A missing change is 0, and {@code observations} counts the real ones. */
    public static VectorArima fitChanges(double[][] changes, int[] observations, ArmaOptions options) {
        Standardised[] rows = Arrays.stream(changes)
                .map(row -> Standardised.of(row).uncentred())
                .toArray(Standardised[]::new);
        int[] differences = new int[changes.length];
        Arrays.fill(differences, 1);
        return fit(rows, differences, observations, options);
    }

    private static VectorArima fit(Standardised[] rows, int[] differences, int[] observations, ArmaOptions options) {
        double[][] values = Arrays.stream(rows).map(Standardised::values).toArray(double[][]::new);
        int count = values[0].length;
        int mostLags = Math.max(1, count / (4 * rows.length));
        int arLags = Math.min(options.maxAr(), mostLags);
        int maLags = Math.min(options.maxMa(), mostLags);
        VectorRecursion recursion = switch (options.estimator()) {
            case REFINED -> new LinkSearch(values, observations, arLags, maLags).run();
            case SINGLE -> VectorRecursion.of(new MomentEstimator(values, arLags, maLags).single(), arLags, maLags);
            case ITERATED -> VectorRecursion.of(new MomentEstimator(values, arLags, maLags).iterated(), arLags, maLags);
        };

        // The first errors lack the past that the model uses.
        double[][] shocks = Arrays.stream(recursion.shocks(values))
                .map(row -> Arrays.copyOfRange(row, Math.max(arLags, maLags), count))
                .toArray(double[][]::new);
        NormalEquations products = NormalEquations.ofRows(new DMatrixRMaj(shocks));
        double[] sigmas = new double[rows.length];
        Arrays.setAll(sigmas, row -> rows[row].scale() * Math.sqrt(products.product(row, row) / shocks[0].length));
        if (!Arrays.stream(sigmas).allMatch(Double::isFinite)) {
            throw new FitException("the model's errors grow without bound; the refined estimator never does this");
        }
        double[] means = Arrays.stream(rows).mapToDouble(Standardised::mean).toArray();
        double[] scales = Arrays.stream(rows)
                .mapToDouble(row -> row.scale() > 0 ? row.scale() : 1)
                .toArray();
        return new VectorArima(differences, means, sigmas, correlations(products), recursion.scaled(scales));
    }

    private static double[][] correlations(NormalEquations products) {
        double[][] correlations = new double[products.atoms() + 1][products.atoms() + 1];
        for (int row = 0; row < correlations.length; row++) {
            for (int column = 0; column < correlations.length; column++) {
                double norms = Math.sqrt(products.product(row, row) * products.product(column, column));
                correlations[row][column] = norms > 0 ? products.product(row, column) / norms : 0;
            }
        }
        return correlations;
    }
}
