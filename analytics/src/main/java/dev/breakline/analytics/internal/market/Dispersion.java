package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** How far a market's members stray from it. When all do, as in a crash, that is news of none of them. */
final class Dispersion {
    /** The recent figure rests on a week of daily bars, and on so many moves that its own noise raises no break. */
    private static final int RECENT_BARS = 5;

    private static final int RECENT_MOVES = 250;
    private static final int USUAL_BARS = 2_000;

    /** The median size of n normal errors is out by 1.2 / √n of itself; a bar is wild beyond this much. */
    private static final double CHANCE = 2;

    /** One bar teaches no more than one this many times as wild as the last few. */
    private static final double CLIP = 3;

    /** Prices that have long stood still have no usual move to measure by. */
    private static final double MOST = 100;

    private int bars;
    private double recent;
    private double usual;

    /** Takes the median of so many members' own moves, each over its usual size. Returns it over the usual median. */
    double add(double median, int members) {
        if (median <= 0) {
            return 1;
        }
        double taught = Math.min(median, bars == 0 ? MOST : CLIP * recent);
        bars = Math.min(bars + 1, USUAL_BARS);
        recent += (taught - recent) / Math.min(bars, Math.max(RECENT_BARS, RECENT_MOVES / members));
        usual += (taught - usual) / bars;
        return Math.min(MOST, Math.max(recent, median / (1 + CHANCE / Math.sqrt(members))) / usual);
    }

    void persist(SnapshotFields fields) {
        bars = fields.of(bars);
        recent = fields.of(recent);
        usual = fields.of(usual);
    }
}
