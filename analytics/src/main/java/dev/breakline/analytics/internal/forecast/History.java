package dev.breakline.analytics.internal.forecast;

/**
 * A symbol's recent bars, oldest first. The arrays are lent, not copied: a model must not change or keep them.
 *
 * @param values the closes, or the volumes for a method that forecasts volume
 * @param times each bar's start in microseconds since the epoch; empty unless the values are volumes
 * @param barMicros the width of a bar
 */
public record History(double[] values, long[] times, long barMicros) {}
