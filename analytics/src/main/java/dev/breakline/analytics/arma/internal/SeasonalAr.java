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

    /**
     * The window, in whole grains above the origin. Each close is within a short of the one before, so it is saved in
     * one or two bytes. Empty unless the series has shown signs of a cycle.
     */
    private double[] closes = {};

    private double origin;
    private double grain = 1;

    private int[] lags = {};
    private double[] weights = {};
    private double constant;
    private double sigma;

    /** About how many steps the window holds. */
    private double steps;

    /**
     * Returns whether a series' standardised errors are correlated at distant lags, by the Box-Pierce test. It is far
     * cheaper than a fit, and is all that a plain price pays.
     */
    private static boolean isPromising(double[] errors) {
        double mean = Robust.mean(errors);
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
        if (closes.length == 0) {
            return;
        }
        double grains = Math.rint((close - origin) / grain) + 0.0;
        if (Math.abs(grains - closes[closes.length - 1]) > Short.MAX_VALUE) {
            setWindow(withNewest(prices(closes.length), close));
        } else {
            closes = withNewest(closes, grains);
        }
    }

    private static double[] withNewest(double[] window, double value) {
        double[] next = window.length < WINDOW ? new double[window.length + 1] : window;
        System.arraycopy(window, window.length + 1 - next.length, next, 0, next.length - 1);
        next[next.length - 1] = value;
        return next;
    }

    /**
     * Moves all but the newest closes by a step that those have made, so that it has no echo a cycle later. Steps that
     * keep coming are left in: they may be a longer cycle, such as a week's.
     */
    public void bridge(int newest, double step) {
        // A small step is more likely a correction of the last.
        double large = LARGE_STEP * sigma;
        steps += Math.abs(step) < large ? Math.abs(step) / large : 1;
        if (steps < 2) {
            origin = Robust.clip(origin + step, LARGEST);
            for (int row = Math.max(0, closes.length - newest); row < closes.length; row++) {
                closes[row] -= Math.rint(Robust.clip(step / grain, Integer.MAX_VALUE));
            }
        }
    }

    /** Returns whether to call {@link #refit} after adding the bar of this number. */
    public boolean isRefitDue(long bar) {
        return (bar + 1) % WINDOW == 0 || ((bar + 1) % REFIT_EVERY == 0 && (closes.length > 0 || bar < WINDOW));
    }

    /**
     * Fits the model afresh, and returns whether that has changed the size of the errors.
     *
     * @param errors the last few hundred standardised errors, of the model now in use or of any other
     * @param recentCloses the closes with which to start a window, if there is none yet
     */
    public boolean refit(double[] errors, double[] recentCloses) {
        boolean wasInUse = isInUse();
        if (!wasInUse && !isPromising(errors)) {
            closes = new double[0];
            return false;
        }
        double sigmaBefore = sigma;
        setWindow(closes.length > 0 ? prices(closes.length) : recentCloses);
        fit();
        return isInUse() != wasInUse || (wasInUse && sigma < CLEARLY_BETTER * sigmaBefore);
    }

    /** Chooses the grain and rounds the closes to it. It is a power of two, so a finer one adds no error. */
    private void setWindow(double[] prices) {
        double largest =
                Arrays.stream(Vectors.changes(prices)).map(Math::abs).max().orElseThrow();
        // A quarter of the errors' size adds under 1% to their variance, and a change then mostly fits in one byte.
        double wanted = Robust.clamp(sigma / 4, 4 * largest / Short.MAX_VALUE, 4 * largest / Byte.MAX_VALUE);
        grain = Math.scalb(1.0, Math.getExponent(Math.max(wanted, Double.MIN_NORMAL)));
        origin = prices[0];
        closes = Arrays.stream(prices)
                .map(price -> Math.rint((price - origin) / grain) + 0.0)
                .toArray();
    }

    private double[] prices(int count) {
        return Arrays.stream(closes, 0, count)
                .map(close -> Robust.clip(origin + grain * close, LARGEST))
                .toArray();
    }

    /** Returns the mean of the window, but for its newest closes. */
    public double mean(int newest) {
        return Robust.mean(prices(Math.max(1, closes.length - newest)));
    }

    /** Returns the change that the model expected over so many bars from an earlier close; 0 if it is not in use. */
    public double forecast(int barsAgo, int bars) {
        if (!isInUse()) {
            return 0;
        }
        int from = Math.max(0, closes.length - 1 - barsAgo);
        double[] path = new double[bars + 1];
        for (int step = 1; step <= bars; step++) {
            double change = constant / grain;
            for (int term = 0; term < lags.length; term++) {
                int at = step - lags[term];
                double earlier = at > 0 ? path[at] : closes[Math.max(0, from + at)] - closes[from];
                change += weights[term] * (earlier - path[step - 1]);
            }
            path[step] = Double.isFinite(path[step - 1] + change) ? path[step - 1] + change : 0;
        }
        return Robust.clip(grain * path[bars], LARGEST);
    }

    private void fit() {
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
        constant = all[0] * units.size() * grain;
        sigma = Math.sqrt(variance) * units.size() * grain;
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
        origin = fields.of(origin);
        grain = fields.of(grain);
        lags = fields.of(lags);
        weights = fields.of(weights);
        constant = fields.of(constant);
        sigma = fields.of(sigma);
        steps = fields.of(steps);
    }
}
