package dev.breakline.analytics.glm;

/** The law of a GLM's target, with the link that turns its mean into the linear predictor. */
public enum Family {
    /** Normal errors of one size; the predictor is the mean. */
    GAUSSIAN_IDENTITY,
    /** Positive values with errors in proportion; the predictor is the mean's logarithm. */
    GAMMA_LOG,
    /** Positive values with errors in proportion; the predictor is one over the mean. */
    GAMMA_INVERSE;

    /** Returns the linear predictor for a mean. */
    public double link(double mean) {
        return switch (this) {
            case GAUSSIAN_IDENTITY -> mean;
            case GAMMA_LOG -> Math.log(mean);
            case GAMMA_INVERSE -> 1 / mean;
        };
    }

    /** Returns the mean for a linear predictor; NaN outside the link's range. */
    public double mean(double predictor) {
        return switch (this) {
            case GAUSSIAN_IDENTITY -> predictor;
            case GAMMA_LOG -> Math.exp(predictor);
            case GAMMA_INVERSE -> predictor > 0 ? 1 / predictor : Double.NaN;
        };
    }

    boolean isGamma() {
        return this != GAUSSIAN_IDENTITY;
    }

    /** The link's derivative. */
    double slope(double mean) {
        return switch (this) {
            case GAUSSIAN_IDENTITY -> 1;
            case GAMMA_LOG -> 1 / mean;
            case GAMMA_INVERSE -> -1 / (mean * mean);
        };
    }

    /** The error in units that have the same variance, the dispersion, at every mean. */
    double pearson(double value, double mean) {
        return isGamma() ? value / mean - 1 : value - mean;
    }

    /** One value's share of the deviance (McCullagh and Nelder, section 2.3). */
    double deviance(double value, double mean) {
        double error = pearson(value, mean);
        return isGamma() ? 2 * (error - Math.log(value / mean)) : error * error;
    }
}
