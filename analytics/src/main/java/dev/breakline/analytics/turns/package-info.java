/**
 * Lasting changes in how a series behaves. {@code TrendTracker} finds the turns of a trend, and {@code BreakDetector}
 * those of reversion.
 */
package dev.breakline.analytics.turns;
