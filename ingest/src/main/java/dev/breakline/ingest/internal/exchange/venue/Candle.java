package dev.breakline.ingest.internal.exchange.venue;

/** A venue's own bar, which starts at {@code time}, in microseconds since the epoch. */
public record Candle(long time, double open, double high, double low, double close, double volume) {}
