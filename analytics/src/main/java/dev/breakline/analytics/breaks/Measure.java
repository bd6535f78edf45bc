package dev.breakline.analytics.breaks;

/** How the move from one close to the next is measured. */
public enum Measure {
    /** By ratios if the size of the moves follows the level, as a price's does, and else by differences. */
    AUTO,
    /** By the logarithm of the ratio, wherever the series is above zero. */
    RATIO,
    /** By the difference, as suits a spread or a yield. */
    DIFFERENCE
}
