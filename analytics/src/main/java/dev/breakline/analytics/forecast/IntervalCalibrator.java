package dev.breakline.analytics.forecast;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;

/**
 * Calibrates a price model's intervals, so that they hold 95% of outcomes. The model says how they grow with the
 * horizon, the expected noise gives their scale, and the errors of past forecasts at 1, 2, 4, ... bars ahead correct
 * both.
 */
final class IntervalCalibrator {
    /** However rarely forecasts are wanted, one is made this often to learn from. */
    private static final int PRACTICE_EVERY = 10;

    private final CoverageTracker[] trackers;

    IntervalCalibrator(int horizon) {
        trackers = new CoverageTracker[1 + Integer.SIZE - Integer.numberOfLeadingZeros(horizon - 1)];
        Arrays.setAll(trackers, index -> new CoverageTracker(Math.min(1 << index, horizon)));
    }

    /** Whether a forecast should be calibrated after this many bars, to be published or only to learn from. */
    static boolean wantsForecast(long bars, int forecastEvery) {
        return bars % forecastEvery == 0 || (forecastEvery > PRACTICE_EVERY && bars % PRACTICE_EVERY == 0);
    }

    /** Scores the forecasts that this bar settles. */
    void observe(double value) {
        for (CoverageTracker tracker : trackers) {
            tracker.observe(value);
        }
    }

    /**
     * Returns the same values with calibrated, finite intervals that never narrow with the horizon.
     *
     * @param steps a finite forecast of the whole horizon
     * @param noiseScales the expected standard deviations of the next one-step errors, of which the last goes on
     */
    List<Prediction> calibrate(List<Prediction> steps, double... noiseScales) {
        double[] errors = expectedErrors(steps, noiseScales);
        double[] widths = new double[trackers.length];
        Arrays.setAll(widths, index -> trackers[index].width());
        Prediction[] calibrated = new Prediction[steps.size()];
        double halfWidth = 0;
        int above = 0;
        for (int ahead = 1; ahead <= calibrated.length; ahead++) {
            Prediction step = steps.get(ahead - 1);
            double error = errors[ahead - 1];
            double wanted = error * width(widths, above, ahead);
            halfWidth = wanted > halfWidth ? wanted : halfWidth;
            if (trackers[above].barsAhead == ahead) {
                trackers[above++].watch(step.value(), error, halfWidth);
            }
            calibrated[ahead - 1] = new Prediction(
                    step.value(),
                    Math.max(step.value() - halfWidth, -Double.MAX_VALUE),
                    Math.min(step.value() + halfWidth, Double.MAX_VALUE));
        }
        return List.of(calibrated);
    }

    /**
     * The error's standard deviation at each step. It sums the coming bars' variances, each weighted by the share of
     * that bar's shock that the model expects to last until the step. Without noise scales, the model's own errors are
     * used.
     */
    private static double[] expectedErrors(List<Prediction> steps, double[] noiseScales) {
        double firstError = NormalErrors.deviation(steps.get(0));
        boolean known = noiseScales.length > 0 && noiseScales[0] > 0 && Double.isFinite(noiseScales[0]);
        double[] lasting = new double[steps.size()];
        double[] variances = new double[steps.size()];
        double[] errors = new double[steps.size()];
        double grown = 0;
        for (int step = 0; step < errors.length; step++) {
            double growth =
                    firstError > 0 ? NormalErrors.deviation(steps.get(step)) / firstError : Math.sqrt(step + 1.0);
            lasting[step] = Math.max(0, growth * growth - grown);
            grown = growth * growth;
            double relative = known ? noiseScales[Math.min(step, noiseScales.length - 1)] / noiseScales[0] : 1;
            variances[step] = relative * relative;
            double variance = 0;
            for (int shock = 0; shock <= step; shock++) {
                variance += variances[shock] * lasting[step - shock];
            }
            errors[step] = (known ? noiseScales[0] : firstError) * Math.sqrt(variance);
        }
        return errors;
    }

    /** Draws a straight line between the trackers on either side. */
    private double width(double[] widths, int above, int ahead) {
        int far = trackers[above].barsAhead;
        if (far == ahead) {
            return widths[above];
        }
        int near = trackers[above - 1].barsAhead;
        return widths[above - 1] + (widths[above] - widths[above - 1]) * (ahead - near) / (far - near);
    }

    void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeInt(trackers.length);
        for (CoverageTracker tracker : trackers) {
            tracker.save(out);
        }
    }

    /** Reads a saved calibrator of any horizon, keeping what it learnt about the horizons that remain. */
    void load(SnapshotReader in) {
        in.readVersion("interval calibrator", 1);
        int count = in.readInt();
        for (int index = 0; index < count; index++) {
            CoverageTracker saved = CoverageTracker.restore(in);
            if (index < trackers.length && trackers[index].barsAhead == saved.barsAhead) {
                trackers[index] = saved;
            }
        }
    }
}
