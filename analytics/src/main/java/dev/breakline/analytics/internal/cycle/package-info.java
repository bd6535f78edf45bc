/** Finds the season or the steady wave that a series carries, for the methods that must allow for one. */
package dev.breakline.analytics.internal.cycle;
