package dev.breakline.analytics.breaks;

/** A way to measure the move between two closes, under which moves of one size are as likely at any level. */
enum Transform {
    /** For a spread or a yield. */
    DIFFERENCE,
    /** The log return, for a price. */
    RATIO,
    /** The change of the log odds, for a chance, whose moves shrink towards both 0 and 1. */
    ODDS;

    /** Returns what a small move of 1 is worth at this level. It is positive wherever the transform is defined. */
    double unit(double level) {
        return this == DIFFERENCE ? 1 : this == RATIO ? level : level * (1 - level);
    }

    double move(double from, double to) {
        if (this == DIFFERENCE) {
            return to - from;
        }
        // No ratio leads to zero or beyond, so such a move counts by its share of the price.
        return unit(from) <= 0 || unit(to) <= 0
                ? share(from, to)
                : Math.log(this == RATIO ? to / from : to / from * (1 - from) / (1 - to));
    }

    /** Returns the close that this move leads to. */
    double moved(double from, double move) {
        return switch (this) {
            case DIFFERENCE -> from + move;
            case RATIO -> from * Math.exp(move);
            case ODDS -> unit(from) <= 0 ? from : from / (from + (1 - from) * Math.exp(-move));
        };
    }

    static double share(double from, double to) {
        return to == from ? 0 : (to - from) / Math.max(Math.abs(from), Math.abs(to));
    }
}
