/** What a model offers to a rolling forecaster, and how its errors are measured. */
package dev.breakline.analytics.internal.forecast;
