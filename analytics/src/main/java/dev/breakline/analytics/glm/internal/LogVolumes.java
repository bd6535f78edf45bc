package dev.breakline.analytics.glm.internal;

import dev.breakline.analytics.internal.forecast.History;
import java.util.Arrays;

/** The logarithms of a history's volumes, taken when first needed, and room for those of the bars that follow it. */
final class LogVolumes {
    private final History history;
    private final int known;
    private final double floor;
    private final double[] logs;

    /** The floor is added to every volume, so that an empty bar has a logarithm. */
    LogVolumes(History history, double floor, int horizon) {
        this.history = history;
        this.floor = floor;
        known = history.values().length;
        logs = new double[known + horizon];
        Arrays.fill(logs, Double.NaN);
    }

    long barMicros() {
        return history.barMicros();
    }

    /** A bar's start. Future bars are taken to follow without a gap. */
    long time(int bar) {
        return bar < known ? history.times()[bar] : history.times()[known - 1] + (bar - known + 1) * barMicros();
    }

    double at(int bar) {
        if (Double.isNaN(logs[bar])) {
            logs[bar] = Math.log(Math.max(0, history.values()[bar]) + floor);
        }
        return logs[bar];
    }

    /** Fills in a future bar. */
    void set(int bar, double logVolume) {
        logs[bar] = logVolume;
    }

    double averageBefore(int bar, int span) {
        int start = Math.max(0, bar - span);
        double sum = 0;
        for (int earlier = start; earlier < bar; earlier++) {
            sum += at(earlier);
        }
        return sum / (bar - start);
    }

    /**
     * The log volume of the bar that starts at a time, less the mean of those just before it; 0 if there is no such
     * bar.
     */
    double surpriseAt(long time) {
        int bar = Arrays.binarySearch(history.times(), time);
        return bar < 1 ? 0 : at(bar) - averageBefore(bar, VolumeTerm.LAGS);
    }
}
