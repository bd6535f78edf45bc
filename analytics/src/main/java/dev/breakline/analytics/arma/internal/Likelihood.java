package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The exact Gaussian likelihood of one series of mean 0, as a function of dense weights (the AR lags, then the MA
 * lags), and its maximum over the stationary, invertible models with the same zeros.
 */
final class Likelihood {
    private static final double AR_RADIUS = 0.99999;

    /** Nearer to 1, the errors of the recursion's start would outlast most series. */
    private static final double MA_RADIUS = 0.98;

    /** The weight, in −2·ln L, of the prior against MA terms that amplify errors; set by simulation. */
    private static final double CAUTION = 5;

    private static final int MOST_STEPS = 12;
    private static final int MOST_HALVINGS = 8;
    private static final double NUDGE = 1e-6;

    /** A gain in −2·ln L that changes no choice and no forecast. */
    private static final double NEGLIGIBLE = 0.02;

    private final double[] values;
    private final int arLags;
    private final int maLags;

    /** Weights with their errors, which have been multiplied by {@code inflation}, and the errors' sum of squares. */
    record Point(double[] weights, double[] errors, double inflation, double squares) {}

    Likelihood(double[] values, int arLags, int maLags) {
        this.values = values;
        this.arLags = arLags;
        this.maLags = maLags;
    }

    /** −2·ln L with the prior, up to a constant, for a sum of squared errors. */
    double deviance(double squares) {
        return values.length * Math.log(squares);
    }

    /** Climbs by Gauss-Newton steps, from any start. */
    Point maximise(double[] start) {
        int[] terms = IntStream.range(0, start.length)
                .filter(atom -> start[atom] != 0)
                .toArray();
        Point point = at(admissible(start));
        for (int step = 0; step < MOST_STEPS && terms.length > 0; step++) {
            Point next = advance(point, terms, direction(point, terms));
            boolean settled = !(deviance(point.squares) - deviance(next.squares) > NEGLIGIBLE);
            point = next;
            if (settled) {
                break;
            }
        }
        return point;
    }

    /** The regression whose weights are, to first order, the best ones near a point, for any choice of terms. */
    NormalEquations linearisedAt(Point point) {
        double[] ar = ar(point.weights);
        double[] ma = ma(point.weights);
        double[] filteredValues = new double[values.length];
        double[] filteredErrors = point.errors.clone();
        double[] target = new double[values.length];
        for (int time = 0; time < values.length; time++) {
            filteredValues[time] = point.inflation * values[time] - Lags.weigh(ma, filteredValues, time);
            filteredErrors[time] -= Lags.weigh(ma, filteredErrors, time);
            target[time] =
                    point.errors[time] + Lags.weigh(ar, filteredValues, time) + Lags.weigh(ma, filteredErrors, time);
        }
        return new LaggedDesign()
                .lags(filteredValues, arLags)
                .lags(filteredErrors, maLags)
                .current(target)
                .from(0);
    }

    double[] ar(double[] weights) {
        return Lags.trimmed(Arrays.copyOf(weights, arLags));
    }

    double[] ma(double[] weights) {
        return Lags.trimmed(Arrays.copyOfRange(weights, arLags, arLags + maLags));
    }

    /** Scales the errors so that all of the criterion is in their sum of squares (Ansley 1979). */
    private Point at(double[] weights) {
        double[] ma = ma(weights);
        double[] errors = new double[values.length];
        double logVariances = new ExactFilter(ar(weights), ma).standardise(values, errors);
        double inflation = Math.exp((logVariances + caution(ma)) / (2 * values.length));
        double squares = 0;
        for (int time = 0; time < values.length; time++) {
            errors[time] *= inflation;
            squares += errors[time] * errors[time];
        }
        return new Point(weights, errors, inflation, squares);
    }

    /**
     * On a short series the likelihood often peaks, wrongly, at the edge of invertibility, where forecasts are at their
     * worst. So a model pays for the factors by which its MA recursion amplifies noise and an error in the mean.
     */
    private static double caution(double[] ma) {
        double meanGain = 1;
        for (double weight : ma) {
            meanGain += weight;
        }
        return CAUTION * Math.log(Lags.variance(Lags.negated(ma)) / Math.min(1, meanGain));
    }

    private double[] direction(Point point, int[] terms) {
        DMatrixRMaj slopes = new DMatrixRMaj(terms.length + 1, values.length);
        for (int term = 0; term < terms.length; term++) {
            double[] nudged = point.weights.clone();
            double nudge = -Math.copySign(NUDGE, nudged[terms[term]]);
            nudged[terms[term]] += nudge;
            double[] errors = at(nudged).errors;
            for (int time = 0; time < values.length; time++) {
                slopes.unsafe_set(term, time, (point.errors[time] - errors[time]) / nudge);
            }
        }
        System.arraycopy(point.errors, 0, slopes.data, terms.length * values.length, values.length);
        return SubsetFit.saturated(NormalEquations.ofRows(slopes)).weights();
    }

    /** The first of ever shorter steps that improves on the point, or the point itself. */
    private Point advance(Point point, int[] terms, double[] direction) {
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            double[] weights = point.weights.clone();
            for (int term = 0; term < terms.length; term++) {
                weights[terms[term]] += Math.scalb(direction[term], -halvings);
            }
            Point next = at(admissible(weights));
            if (next.squares < point.squares) {
                return next;
            }
        }
        return point;
    }

    private double[] admissible(double[] weights) {
        double[] ar = Lags.within(ar(weights), AR_RADIUS);
        double[] ma = Lags.negated(Lags.within(Lags.negated(ma(weights)), MA_RADIUS));
        double[] admissible = Arrays.copyOf(ar, weights.length);
        System.arraycopy(ma, 0, admissible, arLags, ma.length);
        return admissible;
    }
}
