/**
 * Forecasts of signals that are, or become, periodic: a sparse autoregression mixed with GRU networks, after Vides's
 * "Computing Semilinear Sparse Models for Approximately Eventually Periodic Signals". Start at {@link
 * dev.breakline.analytics.spars.SparsFitter}.
 */
package dev.breakline.analytics.spars;
