package dev.breakline.analytics.turns;

/**
 * A turn to report. It describes the past and forecasts nothing.
 *
 * @param kind what changed
 * @param time the start of the bar at which the series turned, in microseconds since the epoch
 * @param bars how many bars have followed that one
 * @param close that bar's close: for a trend, the top or the bottom
 * @param before for a trend, the slope a bar in price units; a price's is given at {@code close}, so that the two make a
 *     percentage. For reversion, the share of the distance to the mean that a bar closes
 * @param after the same measure after the turn
 * @param mean the mean that the series has left or now reverts to; NaN for a trend
 */
public record TurnEvent(TurnKind kind, long time, int bars, double close, double before, double after, double mean) {}
