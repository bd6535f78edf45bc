package dev.breakline.analytics.breaks;

/**
 * One bar's move, whitened and scaled.
 *
 * @param expected the part of the size that was foreseen
 * @param scale the standard deviation expected of the error; always positive
 * @param factor how many times wilder than usual the calendar expected the bar to be
 * @param floor the least scale that the price grid and rounding allow; always positive
 */
record Innovation(long bar, double size, double expected, double scale, double factor, double floor) {
    double error() {
        return size - expected;
    }
}
