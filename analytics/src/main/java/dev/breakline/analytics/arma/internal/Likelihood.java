package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The exact Gaussian likelihood of one series of mean 0, as a function of dense weights (see {@link
 * LagLayout}), and its maximum over the stationary, invertible models with the same zeros.
 */
final class Likelihood {
    private static final double AR_RADIUS = 0.99999;

    /** With an MA root nearer to 1, the error of starting the recursion from zero would outlast most series. */
    private static final double MA_RADIUS = 0.98;

    /** The weight, in −2·ln L, of the prior against MA terms that amplify errors; set by simulation. */
    private static final double CAUTION = 5;

    private static final int MOST_STEPS = 12;
    private static final int MOST_HALVINGS = 8;
    private static final double NUDGE = 1e-6;

    /** A gain in −2·ln L that changes no choice and no forecast. */
    private static final double NEGLIGIBLE = 0.02;

    private final double[] values;
    private final LagLayout layout;

    /** Weights with their scaled errors, and those errors' sum of squares. */
    record Estimate(double[] weights, double[] errors, double squares) {}

    Likelihood(double[] values, LagLayout layout) {
        this.values = values;
        this.layout = layout;
    }

    /** −2·ln L with the prior, up to a constant, for a sum of squared errors. */
    double deviance(double squares) {
        return values.length * Math.log(squares);
    }

    /** Climbs by Gauss-Newton steps, from any start. */
    Estimate maximise(double[] start) {
        int[] terms = IntStream.range(0, start.length)
                .filter(atom -> start[atom] != 0)
                .toArray();
        Estimate estimate = at(admissible(start));
        for (int step = 0; step < MOST_STEPS && terms.length > 0; step++) {
            Estimate next = advance(estimate, terms, direction(estimate, terms));
            boolean settled = !(deviance(estimate.squares) - deviance(next.squares) > NEGLIGIBLE);
            estimate = next;
            if (settled) {
                break;
            }
        }
        return estimate;
    }

    /** The regression whose weights are, to first order, the best ones near an estimate, for any choice of terms. */
    NormalEquations linearisedAt(Estimate estimate) {
        double[] weights = estimate.weights;
        double[] ar = layout.shortAr(weights);
        double[] ma = layout.shortMa(weights);
        // The derivative of an error by a weight is an earlier error, filtered by the inverse of that weight's
        // polynomial.
        double[] arSlopes = recursed(estimate.errors, ar);
        double[] maSlopes = recursed(estimate.errors, Lags.negated(ma));
        double[] target = new double[values.length];
        Arrays.setAll(
                target,
                time -> estimate.errors[time] + Lags.weigh(ar, arSlopes, time) + Lags.weigh(ma, maSlopes, time));
        LaggedDesign design = new LaggedDesign().lags(arSlopes, layout.arLags()).lags(maSlopes, layout.maLags());
        if (layout.period() > 0) {
            addSeasonal(design, target, estimate.errors, layout.seasonalAr(weights), 1);
            addSeasonal(design, target, estimate.errors, layout.seasonalMa(weights), -1);
        }
        return design.current(target).from(0);
    }

    private void addSeasonal(LaggedDesign design, double[] target, double[] errors, double weight, int sign) {
        int period = layout.period();
        double[] slopes = errors.clone();
        for (int time = period; time < slopes.length; time++) {
            slopes[time] += sign * weight * slopes[time - period];
            target[time] += weight * slopes[time - period];
        }
        design.lag(slopes, period);
    }

    private static double[] recursed(double[] shocks, double[] ar) {
        double[] values = new double[shocks.length];
        Arrays.setAll(values, time -> shocks[time] + Lags.weigh(ar, values, time));
        return values;
    }

    /** Scales the errors so that all of the criterion is in their sum of squares (Ansley 1979). */
    private Estimate at(double[] weights) {
        double[] errors = new double[values.length];
        double logVariances = new ExactFilter(layout.ar(weights), layout.ma(weights)).standardise(values, errors);
        double inflation = Math.exp((logVariances + caution(layout.shortMa(weights))) / (2 * values.length));
        double squares = 0;
        for (int time = 0; time < values.length; time++) {
            errors[time] *= inflation;
            squares += errors[time] * errors[time];
        }
        return new Estimate(weights, errors, squares);
    }

    /**
     * The prior's penalty. On a short series the likelihood often peaks, wrongly, at the edge of invertibility, where
     * forecasts are worst. So a model is penalised by how much its MA recursion amplifies noise and an error in the
     * mean.
     */
    private static double caution(double[] ma) {
        double meanGain = 1;
        for (double weight : ma) {
            meanGain += weight;
        }
        return CAUTION * Math.log(Lags.variance(Lags.negated(ma)) / Math.min(1, meanGain));
    }

    private double[] direction(Estimate estimate, int[] terms) {
        DMatrixRMaj slopes = new DMatrixRMaj(terms.length + 1, values.length);
        for (int term = 0; term < terms.length; term++) {
            double[] nudged = estimate.weights.clone();
            double nudge = -Math.copySign(NUDGE, nudged[terms[term]]);
            nudged[terms[term]] += nudge;
            double[] errors = at(nudged).errors;
            for (int time = 0; time < values.length; time++) {
                slopes.unsafe_set(term, time, (estimate.errors[time] - errors[time]) / nudge);
            }
        }
        System.arraycopy(estimate.errors, 0, slopes.data, terms.length * values.length, values.length);
        return SubsetFit.saturated(NormalEquations.ofRows(slopes)).weights();
    }

    /** The first of ever shorter steps that improves on the estimate, or the estimate itself. */
    private Estimate advance(Estimate estimate, int[] terms, double[] direction) {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double[] weights = estimate.weights.clone();
            for (int term = 0; term < terms.length; term++) {
                weights[terms[term]] += Math.scalb(direction[term], -halvings);
            }
            Estimate next = at(admissible(weights));
            if (next.squares < estimate.squares) {
                return next;
            }
        }
        return estimate;
    }

    private double[] admissible(double[] weights) {
        double[] ar = Lags.within(layout.shortAr(weights), AR_RADIUS);
        double[] ma = Lags.negated(Lags.within(Lags.negated(layout.shortMa(weights)), MA_RADIUS));
        double[] admissible = Arrays.copyOf(ar, weights.length);
        System.arraycopy(ma, 0, admissible, layout.arLags(), ma.length);
        for (int atom = layout.shortLags(); atom < weights.length; atom++) {
            admissible[atom] = Robust.clip(weights[atom], MA_RADIUS);
        }
        return admissible;
    }
}
