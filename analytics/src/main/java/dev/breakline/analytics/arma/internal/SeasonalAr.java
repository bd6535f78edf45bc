package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.internal.pursuit.NormalEquations;
import dev.breakline.analytics.internal.pursuit.SubsetFit;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A sparse autoregression with distant lags, on a rolling window, for a series with a cycle:
 * change(t) = constant + Σ weight[j]·(close(t − lag[j]) − close(t − 1)).
 *
 * <p>The weights of the closes add up to 1, so the model needs no mean. It is in use only while it predicts clearly
 * better than the same model on the nearest lags alone.
 */
public final class SeasonalAr {
    /** Holds three weeks of hours, or three days of five minutes, with room to spare. */
    private static final int WINDOW = 1024;

    /** The bars between fits, and those on which a series is first tried. */
    private static final int REFIT_EVERY = WINDOW / 4;

    /** The caller may hold a few bars beyond the newest that was added, in place of the oldest. */
    private static final int SPARE_BARS = 8;

    /** In standard deviations of the errors. */
    private static final double LARGE_STEP = 6;

    private static final double LARGEST = 1e300;
    private static final int LONGEST_LAG = WINDOW / 3;

    /** What lags up to this predict is bounce or reversion, and no cycle. */
    private static final int NEAR_LAGS = 4;

    /** In the information criterion. Of several hundred useless lags, one gains this much once in twenty fits. */
    private static final double LAG_PRICE = 14;

    // The most error variance, as a share of what the near lags leave, at which the model is taken up and is kept.
    private static final double CLEARLY_BETTER = 0.8;
    private static final double STILL_BETTER = 0.9;

    /** Gives so many values that end at a bar, oldest first. */
    @FunctionalInterface
    public interface Recent {
        double[] values(long bar, int count);
    }

    /** Empty unless the series has shown signs of a cycle. */
    private double[] closes = {};

    private int[] lags = {};
    private double[] weights = {};
    private double constant;
    private double sigma;

    /** About how many steps the window holds. */
    private double steps;

    /**
     * Returns whether a series' standardised errors are correlated at distant lags, by the Box-Pierce test. It is far
     * cheaper than a fit, which a plain price is thus spared.
     */
    private static boolean isPromising(double[] errors) {
        double mean = Arrays.stream(errors).average().orElse(0);
        double[] centred = Arrays.stream(errors).map(error -> error - mean).toArray();
        int count = errors.length;
        double energy = Vectors.dot(centred, centred);
        double statistic = 0;
        for (int lag = NEAR_LAGS + 1; lag <= count / 2; lag++) {
            double correlation = Vectors.dot(centred, 0, centred, lag, count - lag) / energy;
            statistic += correlation * correlation * count * count / (count - lag);
        }
        // By chance it is about the number of lags, give or take an eighth.
        return statistic > 1.5 * (count / 2.0 - NEAR_LAGS);
    }

    /** Returns whether the last fit found a cycle. */
    public boolean isInUse() {
        return lags.length > 0;
    }

    /** Takes the next close. */
    public void add(double close) {
        steps *= steps < 1.0 / WINDOW ? 0 : 1 - 1.0 / WINDOW;
        if (closes.length == WINDOW) {
            System.arraycopy(closes, 1, closes, 0, WINDOW - 1);
        } else if (closes.length > 0) {
            closes = Arrays.copyOf(closes, closes.length + 1);
        } else {
            return;
        }
        closes[closes.length - 1] = close;
    }

    /**
     * Moves all but the newest closes by a step that those have made, so that it has no echo a cycle later. Steps that
     * keep coming are left in: they may be a longer cycle, such as a week's.
     */
    public void bridge(int newest, double step) {
        // A small step is more likely a correction of the last.
        steps += Math.abs(step) < LARGE_STEP * sigma ? Math.abs(step) / (LARGE_STEP * sigma) : 1;
        for (int row = 0; row < closes.length - newest && steps < 2; row++) {
            closes[row] = Robust.clip(closes[row] + step, LARGEST);
        }
    }

    /**
     * Fits the model afresh if it is time, and returns whether that has changed the size of the errors.
     *
     * @param bar the number of the bar just added
     * @param errors the standardised errors of the model now in use, or of any other
     */
    public boolean refitIfDue(long bar, Recent errors, Recent recentCloses) {
        if ((bar + 1) % (closes.length > 0 || bar < WINDOW ? REFIT_EVERY : WINDOW) != 0) {
            return false;
        }
        boolean wasInUse = isInUse();
        if (!wasInUse && !isPromising(errors.values(bar, REFIT_EVERY))) {
            closes = new double[0];
            return false;
        }
        double sigmaBefore = sigma;
        closes = closes.length > 0 ? closes : recentCloses.values(bar, REFIT_EVERY - SPARE_BARS);
        refit();
        return isInUse() != wasInUse || (wasInUse && sigma < CLEARLY_BETTER * sigmaBefore);
    }

    /** Returns the mean of the window, but for its newest closes. */
    public double mean(int newest) {
        return Robust.mean(Arrays.copyOf(closes, Math.max(1, closes.length - newest)));
    }

    /** Returns the change that the model expected over so many bars from an earlier close; 0 if it is not in use. */
    public double forecast(int barsAgo, int bars) {
        if (!isInUse()) {
            return 0;
        }
        int origin = Math.max(0, closes.length - 1 - barsAgo);
        double[] path = new double[bars + 1];
        for (int step = 1; step <= bars; step++) {
            double change = constant;
            for (int term = 0; term < lags.length; term++) {
                int at = step - lags[term];
                double earlier = at > 0 ? path[at] : closes[Math.max(0, origin + at)] - closes[origin];
                change += weights[term] * (earlier - path[step - 1]);
            }
            path[step] = Double.isFinite(path[step - 1] + change) ? path[step - 1] + change : 0;
        }
        return path[bars];
    }

    private void refit() {
        Units units = Units.of(closes, closes.length);
        int longest = Math.min(LONGEST_LAG, closes.length / 2);
        int rows = closes.length - longest;
        SubsetFit fit = new SubsetFit(equations(units.scaled(closes, closes.length), longest));
        double[] prices = new double[longest];
        IntStream.range(0, NEAR_LAGS).forEach(fit::add);
        double nearVariance = fit.residual() / (rows - fit.size());
        Arrays.fill(prices, LAG_PRICE);
        fit.improve(rows, prices);
        double variance = fit.residual() / (rows - fit.size());
        boolean better = variance < (isInUse() ? STILL_BETTER : CLEARLY_BETTER) * nearVariance;
        double[] all = fit.weights();
        lags = IntStream.rangeClosed(2, longest)
                .filter(lag -> better && all[lag - 1] != 0)
                .toArray();
        weights = Arrays.stream(lags).mapToDouble(lag -> all[lag - 1]).toArray();
        constant = all[0] * units.size();
        sigma = Math.sqrt(variance) * units.size();
    }

    /**
     * Atom 0 is the constant, and atom j the close j + 1 bars ago less the last. The products of two lagged closes
     * differ from those of the lags before by one term at each end, so the cost is that of one autocorrelation.
     */
    private static NormalEquations equations(double[] values, int longest) {
        int count = values.length;
        int rows = count - longest;
        double[][] lagged = new double[longest + 1][longest + 1];
        double[] sums = new double[longest + 1];
        for (int i = 0; i <= longest; i++) {
            sums[i] = Arrays.stream(values, longest - i, count - i).sum();
            for (int j = i; j <= longest; j++) {
                lagged[i][j] = i == 0
                        ? Vectors.dot(values, longest, values, longest - j, rows)
                        : lagged[i - 1][j - 1]
                                + values[longest - i] * values[longest - j]
                                - values[count - i] * values[count - j];
                lagged[j][i] = lagged[i][j];
            }
        }
        var products = new DMatrixRMaj(longest + 1, longest + 1);
        products.set(0, 0, rows);
        for (int first = 1; first <= longest; first++) {
            // The target comes last, and is lag 0.
            int i = (first + 1) % (longest + 1);
            products.set(0, first, sums[i] - sums[1]);
            products.set(first, 0, sums[i] - sums[1]);
            for (int second = 1; second <= longest; second++) {
                int j = (second + 1) % (longest + 1);
                products.set(first, second, lagged[i][j] - lagged[i][1] - lagged[1][j] + lagged[1][1]);
            }
        }
        return NormalEquations.ofProducts(products);
    }

    /** Saves or loads the state. */
    public void persist(SnapshotFields fields) {
        closes = fields.ofPrices(closes);
        lags = fields.of(lags);
        weights = fields.of(weights);
        constant = fields.of(constant);
        sigma = fields.of(sigma);
        steps = fields.of(steps);
    }
}
