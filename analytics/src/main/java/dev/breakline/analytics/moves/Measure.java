package dev.breakline.analytics.moves;

/** How the change between two closes is measured. */
enum Measure {
    /** By the log return. */
    RATIO,
    DIFFERENCE;

    double change(double from, double to) {
        if (this == DIFFERENCE || from == to) {
            return to - from;
        }
        // No ratio leads to zero or beyond, so such a change counts by its share of the price.
        double ratio = to / from;
        return from > 0 && ratio > 0 && Double.isFinite(ratio)
                ? Math.log(ratio)
                : (to - from) / Math.max(Math.abs(from), Math.abs(to));
    }

    /** Returns what a small change of 1 by this measure is in price units, at this price. */
    double unit(double price) {
        return this == RATIO ? Math.max(Math.abs(price), Double.MIN_NORMAL) : 1;
    }
}
