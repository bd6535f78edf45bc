package dev.breakline.job.internal.config;

import dev.breakline.ingest.internal.grid.BarGrid;
import java.io.Serializable;

/** How a symbol's ticks fall into bars, and how long a bar waits for them, in microseconds. */
public record BarRule(BarGrid grid, long lateness) implements Serializable {
    /** A bar's usual length. Only {@link #endOf} says where one ends. */
    public long width() {
        return grid.width();
    }

    public long startOf(long time) {
        return grid.startOf(time);
    }

    public long endOf(long start) {
        return grid.endOf(start);
    }

    /** The time that a symbol's ticks must reach before the bar closes. */
    public long closingTime(long start) {
        return endOf(start) + lateness;
    }
}
