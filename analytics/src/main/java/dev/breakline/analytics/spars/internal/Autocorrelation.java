package dev.breakline.analytics.spars.internal;

import dev.breakline.analytics.internal.maths.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;

/** A series' correlation with its own past, and the period that it shows (step 0 of Algorithm 1). */
final class Autocorrelation {
    /** Standard errors by which a peak must stand out. */
    private static final double SIGNIFICANCE = 4;

    private static final double CLEARER = 0.1;
    private static final double EXACT_REPEAT = 1 - 1e-10;

    private final int count;
    private final double[] correlations;
    private final double[] heights;
    private final boolean ofChanges;

    /**
     * The autocorrelation of the values, or of their changes if those show a clearer peak, as under a wandering level.
     */
    static Autocorrelation of(double[] values, int longestLag) {
        double[] changes = new double[values.length - 1];
        Arrays.setAll(changes, i -> values[i + 1] - values[i]);
        var plain = new Autocorrelation(values, longestLag, false);
        var differenced = new Autocorrelation(changes, longestLag, true);
        return differenced.clarity() > plain.clarity() + CLEARER ? differenced : plain;
    }

    /**
     * Correlates the overlapping parts, each about its own mean, so that neither a trend nor a long lag dims a peak.
     */
    private Autocorrelation(double[] values, int longestLag, boolean ofChanges) {
        this.ofChanges = ofChanges;
        count = values.length;
        double[] sums = new double[count + 1];
        double[] squares = new double[count + 1];
        for (int i = 0; i < count; i++) {
            sums[i + 1] = sums[i] + values[i];
            squares[i + 1] = squares[i] + values[i] * values[i];
        }
        correlations = new double[longestLag + 1];
        for (int lag = 0; lag <= longestLag; lag++) {
            int overlap = count - lag;
            double early = sums[overlap];
            double late = sums[count] - sums[lag];
            double earlySpread = squares[overlap] - early * early / overlap;
            double lateSpread = squares[count] - squares[lag] - late * late / overlap;
            double product = Vectors.dot(values, 0, values, lag, overlap) - early * late / overlap;
            boolean flat = Math.min(earlySpread, lateSpread) <= 1e-12 * squares[count];
            correlations[lag] = flat ? 0 : Math.min(1, product / Math.sqrt(earlySpread * lateSpread));
        }
        heights = heights(correlations);
    }

    double at(int lag) {
        return correlations[lag];
    }

    int longestLag() {
        return correlations.length - 1;
    }

    /** The period to a fraction of a row; empty if no peak stands out. */
    OptionalDouble period() {
        int peak = peak();
        return peak == 0 ? OptionalDouble.empty() : OptionalDouble.of(refined(peak));
    }

    /** Whether the values themselves repeat, and not just their changes or nothing. */
    boolean levelRepeats() {
        return !ofChanges && peak() > 0;
    }

    private double clarity() {
        return heights[peak()];
    }

    /** The first peak that is about as good as the highest, or 0 if none stands out. */
    private int peak() {
        double highest = 0;
        for (int lag = 2; lag < heights.length; lag++) {
            highest = Math.max(highest, assuredHeight(lag));
        }
        for (int lag = 2; lag < heights.length && highest > 0; lag++) {
            if (heights[lag] >= 0.9 * highest && assuredHeight(lag) > 0) {
                int top = summit(lag, lag + lag / 3, 0);
                return top == longestLag() ? 0 : top;
            }
        }
        return 0;
    }

    /**
     * How much better each lag matches than the shorter ones did on average, up to 1 for an exact repeat. That tells a
     * peak from the slope down from lag 0 (de Cheveigné and Kawahara's normalised difference).
     */
    private static double[] heights(double[] correlations) {
        double[] heights = new double[correlations.length];
        double mismatch = 0;
        for (int lag = 1; lag < heights.length; lag++) {
            mismatch += 1 - correlations[lag];
            double gain = mismatch > 1e-9 * lag ? 1 - (1 - correlations[lag]) * lag / mismatch : 0;
            // After a negative correlation at lag 1, any lag would seem a peak.
            heights[lag] = Math.min(gain, correlations[lag]);
        }
        return heights;
    }

    /** A peak's height less four standard errors, so positive only if it is significant. */
    private double assuredHeight(int lag) {
        double height = Math.max(0, heights[lag]);
        return height - SIGNIFICANCE * (1 - height * height) / Math.sqrt(count - lag);
    }

    /** The peak at many cycles gives the length of one more precisely. */
    private double refined(int peak) {
        double period = vertex(peak);
        for (int cycles = 2; (cycles + 0.25) * period < longestLag(); cycles *= 2) {
            int from = (int) Math.round((cycles - 0.2) * period);
            int top = summit(from, (int) Math.round((cycles + 0.2) * period), (int) (period / 20));
            period = vertex(top) / cycles;
        }
        // The period is rounded if its fraction would add up to less than half a row over all the lags.
        boolean whole = Math.abs(period - Math.rint(period)) * longestLag() / period < 0.5;
        return Math.max(2, whole ? Math.rint(period) : period);
    }

    /** The highest lag in a range, once smoothed over so many lags each side, since noise roughens a broad peak. */
    private int summit(int from, int to, int blur) {
        int top = from;
        double highest = Double.NEGATIVE_INFINITY;
        for (int lag = from; lag <= Math.min(to, longestLag() - blur); lag++) {
            if (correlations[lag] > EXACT_REPEAT) {
                return lag;
            }
            double height = 0;
            for (int offset = -blur; offset <= blur; offset++) {
                height += (blur + 1 - Math.abs(offset)) * correlations[lag + offset];
            }
            if (height > highest) {
                highest = height;
                top = lag;
            }
        }
        return top;
    }

    /** The top of the parabola through a peak and its neighbours. */
    private double vertex(int peak) {
        if (peak == longestLag() || correlations[peak] > EXACT_REPEAT) {
            return peak;
        }
        double before = correlations[peak] - correlations[peak - 1];
        double after = correlations[peak] - correlations[peak + 1];
        return before > 0 && after >= 0 ? peak + (before - after) / (2 * (before + after)) : peak;
    }
}
