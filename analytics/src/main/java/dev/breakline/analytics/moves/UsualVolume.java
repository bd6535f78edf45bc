package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** The usual volume of a bar in each half hour of the market's day. */
final class UsualVolume {
    private static final int SLOTS = 48;
    private static final long HALF_HOUR = TradingTime.DAY / SLOTS;

    /** A month of trading days. */
    private static final int VISITS_REMEMBERED = 20;

    /** A half hour beyond this many times its usual volume counts as this many. */
    private static final double LIMIT = 4;

    /** Bars of a day or more all share one slot. */
    private final int slots;

    private float[] means;
    private byte[] visits;

    // The half hour under way is learnt only at its end, so that a burst is not held against itself.
    private long halfHour;
    private double volume;
    private int bars;

    UsualVolume(long barMicros) {
        slots = barMicros >= TradingTime.DAY ? 1 : SLOTS;
        means = new float[slots];
        visits = new byte[slots];
    }

    /** Returns the usual volume of a bar that starts at this local time, or 0 if nothing is known. */
    double at(long localTime) {
        int slot = slot(Math.floorDiv(localTime, HALF_HOUR));
        return visits[slot] > 0 ? means[slot] : atAnyHour();
    }

    void learn(long localTime, double barVolume) {
        long now = Math.floorDiv(localTime, HALF_HOUR);
        if (now != halfHour && bars > 0) {
            int slot = slot(halfHour);
            double mean = Math.min(volume / bars, means[slot] > 0 ? LIMIT * means[slot] : Float.MAX_VALUE);
            visits[slot] = (byte) Math.min(visits[slot] + 1, VISITS_REMEMBERED);
            means[slot] += (float) ((mean - means[slot]) / visits[slot]);
            volume = 0;
            bars = 0;
        }
        halfHour = now;
        volume += barVolume;
        bars++;
    }

    private int slot(long ofHalfHour) {
        return Math.floorMod(ofHalfHour, slots);
    }

    private double atAnyHour() {
        double sum = 0;
        int known = 0;
        for (int slot = 0; slot < slots; slot++) {
            sum += means[slot];
            known += visits[slot] > 0 ? 1 : 0;
        }
        return sum / Math.max(1, known);
    }

    void persist(SnapshotFields fields) {
        means = fields.of(means);
        visits = fields.of(visits);
        halfHour = fields.of(halfHour);
        volume = fields.of(volume);
        bars = fields.of(bars);
    }
}
