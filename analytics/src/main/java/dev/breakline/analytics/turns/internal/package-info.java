/** The test of reversion to a mean. No promise covers it. */
package dev.breakline.analytics.turns.internal;
