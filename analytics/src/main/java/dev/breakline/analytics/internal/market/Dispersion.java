package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * Measures how large the members' own moves are, compared with usual. When all are large, as in a crash, own moves are
 * divided by this, so that not every member reports a break.
 */
final class Dispersion {
    /** The recent average covers at least this many bars and this many moves, so that its own noise raises no break. */
    private static final int RECENT_BARS = 5;

    private static final int RECENT_MOVES = 250;
    private static final int USUAL_BARS = 2_000;

    /**
     * The median size of n normal errors has a relative error of 1.2 / √n. A bar's median is discounted by this / √n.
     */
    private static final double CHANCE = 2;

    /** In the averages, a bar's median is capped at this many times the recent one. */
    private static final double CLIP = 3;

    /** Caps the ratio, since prices that have long stood still have a usual move near zero. */
    private static final double MOST = 100;

    private int bars;
    private double recent;
    private double usual;

    /**
     * Takes the median, over the members, of each one's own move divided by its usual size. Returns how many times
     * larger than usual that is now.
     */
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
