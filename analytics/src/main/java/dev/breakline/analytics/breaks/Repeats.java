package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * The one rule for repeats: after an event the next must be clearly stronger, until the event has faded.
 *
 * <p>The kinds are ranked: jump, spike, level or drift, volatility. An event holds back its own kind and the later
 * ones, so a jump holds back a drift, but only a jump holds back a jump.
 */
final class Repeats {
    /** In decades of score; for a shock, a fifth larger. */
    static final double CLEARLY_STRONGER = 0.5;

    /** The bars in which an event does not fade at all. */
    private static final int FRESH_BARS = 8;

    /** What is left of an event, in decades, when the next false alarm is due. */
    private static final double LEFT_WHEN_DUE = 0.2;

    private final double falseAlarmEvery;
    private long[] bars = new long[rank(BreakKind.VOLATILITY) + 1];
    private double[] rises = new double[bars.length];

    Repeats(double falseAlarmEvery) {
        this.falseAlarmEvery = falseAlarmEvery;
    }

    /** Returns the decades of score that earlier events explain of one of this kind at this bar. */
    double discount(BreakKind kind, long bar) {
        double discount = 0;
        for (int earlier = 0; earlier <= rank(kind); earlier++) {
            long age = bar - bars[earlier] - FRESH_BARS;
            double left = age > 0 ? LEFT_WHEN_DUE * Math.sqrt(falseAlarmEvery / age) : Double.MAX_VALUE;
            discount = Math.max(discount, Math.min(rises[earlier], left));
        }
        return discount;
    }

    /** Notes an event whose score lay so many decades above the least. */
    void remember(BreakKind kind, long bar, double decades) {
        rises[rank(kind)] = Math.max(decades, discount(kind, bar)) + CLEARLY_STRONGER;
        bars[rank(kind)] = bar;
    }

    /** Notes that the last jump was a spike after all. */
    void undoJump() {
        int jump = rank(BreakKind.JUMP);
        remember(BreakKind.SPIKE, bars[jump], rises[jump]);
        rises[jump] = 0;
    }

    private static int rank(BreakKind kind) {
        return switch (kind) {
            case JUMP -> 0;
            case SPIKE -> 1;
            case LEVEL, DRIFT -> 2;
            case VOLATILITY -> 3;
        };
    }

    void persist(SnapshotFields fields) {
        bars = fields.of(bars);
        rises = fields.of(rises);
    }
}
