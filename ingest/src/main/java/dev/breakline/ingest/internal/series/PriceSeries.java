package dev.breakline.ingest.internal.series;

/**
 * One symbol's values, oldest first.
 *
 * @param times microseconds since the epoch; empty if the file has none
 */
public record PriceSeries(String symbol, long[] times, double[] values) {}
