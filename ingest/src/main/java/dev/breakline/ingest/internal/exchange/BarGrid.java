package dev.breakline.ingest.internal.exchange;

import java.util.function.LongUnaryOperator;

/**
 * Where a symbol's bars begin, in microseconds.
 *
 * @param width a bar's usual length
 * @param grain every bar starts and ends at a multiple of this, so that a candle that divides it lies within one bar
 * @param startOf gives the start of the bar that holds a time
 */
public record BarGrid(long width, long grain, LongUnaryOperator startOf) {
    /** Bars of one width, aligned to the epoch. */
    public static BarGrid of(long width) {
        return new BarGrid(width, width, time -> time - Math.floorMod(time, width));
    }

    long start(long time) {
        return startOf.applyAsLong(time);
    }

    /** The first start that is not before the time. */
    long nextStart(long time) {
        return Math.max(time, start(time + width - 1));
    }
}
