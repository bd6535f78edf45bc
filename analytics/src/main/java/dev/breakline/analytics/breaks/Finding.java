package dev.breakline.analytics.breaks;

/**
 * A break in price units, before repeats are held back and the user's filters are applied.
 *
 * @param last the last bar of a jump or a spike; for the other kinds, the bar that showed the break
 * @param score 0 if it is never to be reported, as an effect of the price grid is not
 */
record Finding(BreakKind kind, Onset onset, long last, double before, double after, double score) {
    /** When a break began, as numbers of bars in the stream: the best guess and a 90% interval. */
    record Onset(long bar, long earliest, long latest) {
        Onset(long bar) {
            this(bar, bar, bar);
        }
    }

    int length() {
        return (int) (last - onset.bar() + 1);
    }
}
