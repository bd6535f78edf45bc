/** Finds the moves that are large for their symbol; start at {@link dev.breakline.analytics.moves.MoveDetector}. */
package dev.breakline.analytics.moves;
