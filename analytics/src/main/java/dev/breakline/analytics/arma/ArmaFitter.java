package dev.breakline.analytics.arma;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.arma.internal.ArmaOptions;
import dev.breakline.analytics.arma.internal.SparseArma;
import dev.breakline.analytics.arma.internal.SparseVarma;
import dev.breakline.analytics.internal.Arguments;
import dev.breakline.analytics.internal.cycle.CycleSearch;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * Fits an ARIMA model with no orders to choose, by picking a few of many possible lags (Tonner's thesis, section 3.3).
 * A short series gets fewer lags than are allowed. Immutable.
 *
 * <pre>{@code
 * List<Prediction> next = new ArmaFitter().fit(values).forecast(12);
 * }</pre>
 */
public final class ArmaFitter {
    /** The most distant lag that can be allowed. */
    public static final int MAX_LAG = 100;

    /** The longest season. */
    public static final int MAX_PERIOD = CycleSearch.LONGEST_PERIOD;

    private final ArmaOptions options;

    /**
     * Allows ten lags of each kind and those of the season that it finds, takes differences as the data decide, and
     * uses the refined estimator.
     */
    public ArmaFitter() {
        options = ArmaOptions.DEFAULT;
    }

    private ArmaFitter(int maxAr, int maxMa, OptionalInt difference, Estimator estimator, OptionalInt period) {
        options = new ArmaOptions(
                Arguments.between("maxAr", maxAr, 0, MAX_LAG),
                Arguments.between("maxMa", maxMa, 0, MAX_LAG),
                difference,
                Objects.requireNonNull(estimator),
                period);
    }

    /** Returns a fitter whose AR terms reach back at most this far. It fits no season unless given a period. */
    public ArmaFitter withMaxAr(int lag) {
        return new ArmaFitter(lag, options.maxMa(), options.difference(), options.estimator(), givenPeriod());
    }

    /** Returns a fitter whose MA terms reach back at most this far. It fits no season unless given a period. */
    public ArmaFitter withMaxMa(int lag) {
        return new ArmaFitter(options.maxAr(), lag, options.difference(), options.estimator(), givenPeriod());
    }

    /** Returns a fitter that takes so many differences, from 0 to 2, and no seasonal one. */
    public ArmaFitter withDifference(int order) {
        OptionalInt difference = OptionalInt.of(Arguments.between("difference", order, 0, 2));
        return new ArmaFitter(options.maxAr(), options.maxMa(), difference, options.estimator(), options.period());
    }

    /** Returns a fitter that uses this estimator. Only the refined one fits a season. */
    public ArmaFitter withEstimator(Estimator estimator) {
        return new ArmaFitter(options.maxAr(), options.maxMa(), options.difference(), estimator, options.period());
    }

    /** Returns a fitter for a season of so many rows, whatever the limits on the other lags; 1 is no season. */
    public ArmaFitter withPeriod(int rows) {
        OptionalInt period = OptionalInt.of(Arguments.between("period", rows, 1, MAX_PERIOD) == 1 ? 0 : rows);
        return new ArmaFitter(options.maxAr(), options.maxMa(), options.difference(), options.estimator(), period);
    }

    private OptionalInt givenPeriod() {
        return OptionalInt.of(options.period().orElse(0));
    }

    /**
     * Fits equally spaced values.
     *
     * @throws FitException if there are fewer than 10 beyond a given period, or one is not finite
     */
    public ArmaModel fit(double[] values) {
        return new ArmaModel(SparseArma.fit(values, options), values.clone());
    }

    /**
     * Fits a VARMA model, with no season, to series of the same length. Unless the differences are given, each gets as many as it needs.
     *
     * @throws FitException as {@link #fit} does, or if the series times the lags of both kinds are more than 400
     */
    public VarmaModel fitJointly(List<double[]> series) {
        double[][] rows = Arguments.alignedSeries(series);
        return new VarmaModel(SparseVarma.fit(rows, options), rows);
    }
}
