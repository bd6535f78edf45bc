/** Basis pursuit (BPA4): the few terms of an overcomplete linear model that matter. */
package dev.breakline.analytics.internal.pursuit;
