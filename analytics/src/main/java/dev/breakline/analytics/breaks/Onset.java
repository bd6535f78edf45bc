package dev.breakline.analytics.breaks;

/** When a break began, as numbers of bars in the stream: the best guess and a 90% interval. */
record Onset(long bar, long earliest, long latest) {
    static Onset at(long bar) {
        return new Onset(bar, bar, bar);
    }
}
