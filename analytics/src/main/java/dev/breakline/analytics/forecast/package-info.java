/**
 * Forecasts of a stream of bars, by rolling refits; start at {@link
 * dev.breakline.analytics.forecast.RollingForecaster}.
 */
package dev.breakline.analytics.forecast;
