package dev.breakline.job.internal;

import dev.breakline.core.internal.tick.Arrival.Tick;

/** Short ways to write ticks. */
public final class Ticks {
    private Ticks() {}

    public static Tick at(String symbol, double seconds, double price) {
        return Tick.trade(symbol, Math.round(seconds * 1e6), price, 1, "ticks", 0, 7);
    }
}
