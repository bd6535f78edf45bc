package dev.breakline.analytics.breaks;

/**
 * A break as a watch finds it, in price units, before the user's filters.
 *
 * @param last the last bar of a jump or a spike; for the other kinds, the bar that showed the break
 * @param score 0 if it is no news, being a repeat or an effect of the price grid
 */
record Finding(BreakKind kind, Onset onset, long last, double before, double after, double score) {
    int length() {
        return (int) (last - onset.bar() + 1);
    }

    Finding withScore(double newScore) {
        return new Finding(kind, onset, last, before, after, newScore);
    }
}
