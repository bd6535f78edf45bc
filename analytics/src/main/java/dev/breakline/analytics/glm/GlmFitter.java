package dev.breakline.analytics.glm;

import dev.breakline.analytics.FitException;
import dev.breakline.analytics.internal.Arguments;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Fits a generalised linear model that keeps a few of many covariates, which may be collinear or outnumber the rows. An
 * intercept is always included. Immutable.
 *
 * <pre>{@code
 * GlmModel model = new GlmFitter().withFamily(Family.GAMMA_LOG).fit(volumes, List.of(spreads, ranges));
 * }</pre>
 */
public final class GlmFitter {
    private final Family family;

    /** Assumes normal errors and the identity link. */
    public GlmFitter() {
        this(Family.GAUSSIAN_IDENTITY);
    }

    private GlmFitter(Family family) {
        this.family = family;
    }

    /** Returns a fitter that assumes this law and link. */
    public GlmFitter withFamily(Family assumed) {
        return new GlmFitter(Objects.requireNonNull(assumed));
    }

    /**
     * Explains each value of a target by the covariates in the same row.
     *
     * @param covariates each as long as the target
     * @throws FitException if there are fewer than 10 rows or more than 500 covariates, a value is not finite, or a
     *     gamma target is not positive
     */
    public GlmModel fit(double[] target, List<double[]> covariates) {
        return SparseGlm.fit(covariates.toArray(double[][]::new), target, family);
    }

    /**
     * Explains a time series by its own past and by covariates, present and past. NaN marks a missing value, and leaves
     * out the rows that need it.
     *
     * @param covariates values beyond the target's end are the known future, used in forecasts
     * @param targetLags lags 1 to this of the target are candidates
     * @param covariateLags lags 0 to this of each covariate are candidates
     * @throws FitException as {@link #fit} does, each lag counting as a covariate
     */
    public LaggedGlmModel fitLagged(double[] target, List<double[]> covariates, int targetLags, int covariateLags) {
        Arguments.atLeast("targetLags", targetLags, 0);
        Arguments.atLeast("covariateLags", covariateLags, 0);
        SparseGlm.requireInRange(target, family);
        SparseGlm.requireAtMostCovariates(targetLags + covariates.size() * (1L + covariateLags));
        double[][] columns = Stream.concat(Stream.of(target), covariates.stream())
                .map(double[]::clone)
                .toArray(double[][]::new);
        return new LaggedGlmModel(columns, family, targetLags, covariateLags);
    }
}
