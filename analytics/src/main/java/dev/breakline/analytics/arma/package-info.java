/** Sparse ARIMA models of one series or of several; start at {@link dev.breakline.analytics.arma.ArmaFitter}. */
package dev.breakline.analytics.arma;
