package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * Decides when forecasts are due: every so many bars. A jump brings the next one forward. The following ones then come
 * one bar further apart until they are back on schedule, so the average rate is unchanged.
 */
final class Cadence {
    private final int every;

    // The bar at which the last forecast was made, and the bar at which it was scheduled.
    private long made;
    private long scheduled;

    Cadence(int every) {
        this.every = every;
    }

    /** Returns whether a forecast is due after so many bars, and if so counts it as made. */
    boolean take(long bars, boolean jumped) {
        boolean onSchedule = bars > scheduled && bars % every == 0;
        boolean afterEarlyOne = scheduled > made && bars - made > every;
        if (bars > made && (jumped || onSchedule || afterEarlyOne)) {
            scheduled = (Math.max(scheduled, bars - 1) / every + 1) * every;
            made = bars;
        }
        return bars == made;
    }

    void persist(SnapshotFields fields) {
        made = fields.of(made);
        scheduled = fields.of(scheduled);
    }
}
