package dev.breakline.analytics.glm;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import org.hipparchus.distribution.continuous.GammaDistribution;

/** A generalised linear model: link(mean) = intercept + Σ weights[j]·covariate[j]. Immutable. */
public final class GlmModel {
    /** Above this shape a gamma law is normal to three digits, and its quantiles are slow to find. */
    private static final double NORMAL_SHAPE = 1e4;

    private final Family family;
    private final double intercept;
    private final double[] weights;
    private final double[] standardErrors;
    private final double sigma;
    private final double explained;

    GlmModel(
            Family family,
            double intercept,
            double[] weights,
            double[] standardErrors,
            double sigma,
            double explained) {
        this.family = family;
        this.intercept = intercept;
        this.weights = weights;
        this.standardErrors = standardErrors;
        this.sigma = sigma;
        this.explained = explained;
    }

    /** Returns the target's law and link. */
    public Family family() {
        return family;
    }

    /** Returns the linear predictor where every covariate is 0. */
    public double intercept() {
        return intercept;
    }

    /** Returns a weight for each covariate, exactly 0 where it was dropped. */
    public double[] weights() {
        return weights.clone();
    }

    /** Returns the weights' standard errors, as if these terms had been chosen in advance; 0 where dropped. */
    public double[] standardErrors() {
        return standardErrors.clone();
    }

    /** Returns the errors' standard deviation; for a gamma target, as a share of the mean. */
    public double sigma() {
        return sigma;
    }

    /** Returns the share of the deviance that the covariates explain, from 0 to 1. */
    public double explained() {
        return explained;
    }

    /** Predicts the target from one value of each covariate; NaN if the inverse link is taken beyond its range. */
    public Prediction predict(double[] covariates) {
        if (covariates.length != weights.length) {
            throw new IllegalArgumentException(
                    "the model has %d covariates, not %d".formatted(weights.length, covariates.length));
        }
        return around(mean(covariates));
    }

    double weight(int covariate) {
        return weights[covariate];
    }

    double mean(double[] covariates) {
        double predictor = intercept;
        for (int term = 0; term < weights.length; term++) {
            if (weights[term] != 0) {
                predictor += weights[term] * covariates[term];
            }
        }
        return family.mean(predictor);
    }

    /** The 95% interval of a target with this mean. */
    Prediction around(double mean) {
        if (!family.isGamma()) {
            return NormalErrors.around(mean, sigma);
        }
        double shape = 1 / (sigma * sigma);
        if (shape > NORMAL_SHAPE) {
            return NormalErrors.around(mean, mean * sigma);
        }
        GammaDistribution law = new GammaDistribution(shape, 1 / shape);
        return new Prediction(
                mean, mean * law.inverseCumulativeProbability(0.025), mean * law.inverseCumulativeProbability(0.975));
    }
}
