package dev.breakline.analytics.moves;

/**
 * A move that ends at the newest close.
 *
 * @param sign 1 for a rise, -1 for a fall
 * @param size the change, by the series' measure and without its sign
 * @param strength its size over the least that is reported for its width, so 1 or more if it is rare enough
 */
record Candidate(int sign, Point start, double size, double strength) {}
