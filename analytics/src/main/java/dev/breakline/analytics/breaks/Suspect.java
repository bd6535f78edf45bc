package dev.breakline.analytics.breaks;

/**
 * A move that looks like a shock, before the bars that follow have shown of what kind.
 *
 * @param last the bar that made it stand out
 * @param scale the scale of one bar, against which it was measured
 * @param strength its size over the standard deviation of a move so wide
 * @param unprecedented whether it is a record or ends a long rest, and so repeats nothing
 */
record Suspect(Onset onset, long last, double scale, double strength, boolean unprecedented) {}
