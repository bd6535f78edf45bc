package dev.breakline.job.internal.config;

import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.grid.TradingDays;
import java.io.Serializable;
import java.util.function.LongConsumer;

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

    /** Says how far the market's clock is ahead of UTC at a time, if it ever changes. */
    public void tellUtcOffset(long time, LongConsumer listener) {
        TradingDays days = grid.days();
        if (days != null && !days.zone().getRules().isFixedOffset()) {
            listener.accept(days.offset(time));
        }
    }

    /** The time that a symbol's ticks must reach before the bar closes. */
    public long closingTime(long start) {
        return endOf(start) + lateness;
    }
}
