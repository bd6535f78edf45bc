package dev.breakline.analytics.forecast;

import dev.breakline.analytics.Prediction;
import java.util.Collections;
import java.util.List;

/** Tells a forecast that has blown up from one that can be published. */
final class Divergence {
    private static final double MOST_RANGES = 10;

    private Divergence() {}

    /** Whether a forecast is finite and moves no further than ten times what the history did in as many bars. */
    static boolean isPlausible(List<Prediction> steps, double[] history) {
        double least = history[0];
        double most = history[0];
        for (double value : history) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        double last = history[history.length - 1];
        double range = most - least + 1e-9 * Math.abs(last);
        double reach = MOST_RANGES * range * Math.max(1, (double) steps.size() / history.length);
        return isFinite(steps) && steps.stream().allMatch(step -> Math.abs(step.value() - last) <= reach);
    }

    /** Returns the forecast if it is finite, and otherwise the last value. */
    static List<Prediction> finiteOr(List<Prediction> steps, double last) {
        return isFinite(steps) ? steps : Collections.nCopies(steps.size(), new Prediction(last, last, last));
    }

    static boolean isFinite(List<Prediction> steps) {
        for (Prediction step : steps) {
            if (!Double.isFinite(step.value()) || !Double.isFinite(step.low()) || !Double.isFinite(step.high())) {
                return false;
            }
        }
        return true;
    }
}
