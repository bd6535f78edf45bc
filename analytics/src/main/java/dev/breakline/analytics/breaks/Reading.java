package dev.breakline.analytics.breaks;

import dev.breakline.analytics.turns.TurnEvent;
import java.util.List;

/**
 * What one bar brought to light.
 *
 * @param events the breaks to report
 * @param disturbances every break found, whatever the settings' kinds and minimum size
 * @param turns a loss or a gain of reversion to a mean
 */
public record Reading(List<BreakEvent> events, List<Disturbance> disturbances, List<TurnEvent> turns) {
    /** Copies the lists. */
    public Reading {
        events = List.copyOf(events);
        disturbances = List.copyOf(disturbances);
        turns = List.copyOf(turns);
    }

    /** Creates a reading with no turn. */
    public Reading(List<BreakEvent> events, List<Disturbance> disturbances) {
        this(events, disturbances, List.of());
    }
}
