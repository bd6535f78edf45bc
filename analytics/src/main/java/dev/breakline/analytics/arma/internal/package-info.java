/** The estimators of sparse AR, ARMA and VARMA models. Not promised to users. */
package dev.breakline.analytics.arma.internal;
