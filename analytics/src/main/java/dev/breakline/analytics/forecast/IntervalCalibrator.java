package dev.breakline.analytics.forecast;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;

/**
 * Makes a price model's intervals honest. The model says how they grow with the horizon, the current volatility gives
 * their scale, and the record of past forecasts at 1, 2, 4, ... bars ahead corrects both.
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
     * @param noiseScale the expected standard deviation of the next error, or 0 to take the model's
     */
    List<Prediction> calibrate(List<Prediction> steps, double noiseScale) {
        double firstError = NormalErrors.deviation(steps.get(0));
        double scale = noiseScale > 0 && Double.isFinite(noiseScale) ? noiseScale : firstError;
        Prediction[] calibrated = new Prediction[steps.size()];
        double halfWidth = 0;
        int above = 0;
        for (int ahead = 1; ahead <= calibrated.length; ahead++) {
            Prediction step = steps.get(ahead - 1);
            double error = scale * (firstError > 0 ? NormalErrors.deviation(step) / firstError : Math.sqrt(ahead));
            double wanted = error * width(above, ahead);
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

    private double width(int above, int ahead) {
        CoverageTracker far = trackers[above];
        if (far.barsAhead == ahead) {
            return far.width();
        }
        CoverageTracker near = trackers[above - 1];
        return near.width()
                + (far.width() - near.width()) * (ahead - near.barsAhead) / (far.barsAhead - near.barsAhead);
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
