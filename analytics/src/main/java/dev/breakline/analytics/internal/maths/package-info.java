/** Scales, lines, spectra and robust statistics. */
package dev.breakline.analytics.internal.maths;
