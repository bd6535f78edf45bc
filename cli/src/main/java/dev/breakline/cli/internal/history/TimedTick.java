package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.tick.Arrival.Tick;

/** A tick of history with the time, in microseconds, at which it is taken to have arrived. */
public record TimedTick(long arrival, Tick tick) {}
