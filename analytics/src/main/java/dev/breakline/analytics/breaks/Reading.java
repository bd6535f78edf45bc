package dev.breakline.analytics.breaks;

import java.util.List;

/**
 * What one bar brought to light.
 *
 * @param events the breaks to report
 * @param disturbances every break found, whatever the settings' kinds and minimum size
 */
public record Reading(List<BreakEvent> events, List<Disturbance> disturbances) {

    /** Copies the lists. */
    public Reading {
        events = List.copyOf(events);
        disturbances = List.copyOf(disturbances);
    }
}
