package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.maths.RunningSlope;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;

/**
 * How much wilder than the day's average each time of day is.
 *
 * <p>The day is cut into slots of five minutes or one bar. A visit is one day's bars in a slot, and is learnt when it
 * ends. The pattern counts only as far as earlier days have predicted later ones, so a market without one gets none.
 */
final class DayPattern {
    private static final long SHORTEST_SLOT = MarketClock.HOUR / 12;

    /** Bars of one visit move together, so more of them than this tell no more. */
    private static final int FULLEST_VISIT = 5;

    /** Thirty full visits: six weeks of trading days. */
    private static final int SLOT_MEMORY = 30 * FULLEST_VISIT;

    /** An hour that is usually dead still does not make one tick a shock. */
    private static final double LEAST_FACTOR = 0.2;

    final MarketClock clock = new MarketClock();

    private final RunningMean averageSize;
    private final RunningSlope trust = new RunningSlope(Baseline.HABIT_BARS, 0, 2);
    private final RunningMean visitSize = new RunningMean(Integer.MAX_VALUE);
    private final int slots;

    // By slot, from the first that was visited: its factor less 1, and how many bars that rests on.
    private float[] excess = {};
    private byte[] seen = {};
    private int firstSlot;
    private long visitTime;

    DayPattern(long barMicros) {
        slots = (int) Math.max(1, MarketClock.DAY / Math.max(barMicros, SHORTEST_SLOT));
        averageSize = new RunningMean((int) Robust.clamp((double) MarketClock.DAY / barMicros, 100, 1e6));
    }

    double factor(long time) {
        int slot = slot(time);
        return slot < seen.length ? Math.max(LEAST_FACTOR, 1 + Robust.clamp(trust.slope(), 0, 1) * excess[slot]) : 1;
    }

    /** Returns the first time, from this one on by steps, at which the market has ever traded or usually opens. */
    long firstOpen(long time, long step) {
        long opening = time + clock.untilOpening(time);
        long next = time;
        while (next < opening && isUnvisited(slot(next))) {
            next += Math.max(step, SHORTEST_SLOT);
        }
        return slots == 1 ? time : Math.min(next, opening);
    }

    private boolean isUnvisited(int slot) {
        return slot != slot(visitTime) && (slot >= seen.length || seen[slot] == 0);
    }

    /** Notes that the market opens at this time after hours without a bar. */
    void open(long time) {
        endVisit();
        clock.open(time);
    }

    /** Learns from a bar's error, which is already clipped. */
    void learn(long time, double error) {
        if (slots == 1) {
            return;
        }
        if (averageSize.count() == 0) {
            firstSlot = slot(time);
        }
        if (slot(time) != slot(visitTime)) {
            endVisit();
        }
        visitTime = time;
        averageSize.add(Math.abs(error));
        if (averageSize.value() > 0) {
            visitSize.add(Math.abs(error) / averageSize.value());
        }
    }

    private void endVisit() {
        if (visitSize.count() == 0) {
            return;
        }
        int slot = slot(visitTime);
        if (slot >= seen.length) {
            seen = Arrays.copyOf(seen, Math.min(slots, 2 * slot + 1));
            excess = Arrays.copyOf(excess, seen.length);
        }
        double weight = Math.min(visitSize.count(), FULLEST_VISIT);
        double known = 1 + excess[slot];
        double size = Math.min(visitSize.value(), Math.max(known, 1) * NoiseScale.ERROR_LIMIT);
        clock.weigh(visitTime, weight, size, this::factor);
        trust.add(known - 1, size - 1);
        double bars = Math.min(Byte.toUnsignedInt(seen[slot]) + weight, SLOT_MEMORY);
        seen[slot] = (byte) bars;
        excess[slot] += (float) ((size - known) * weight / (1 + bars));
        visitSize.restart(0, 0);
    }

    private int slot(long time) {
        return Math.floorMod((int) (clock.timeOfDay(time) * slots / MarketClock.DAY) - firstSlot, slots);
    }

    void persist(SnapshotFields fields, int version) {
        clock.persist(fields);
        averageSize.persist(fields);
        trust.persist(fields);
        visitSize.persist(fields);
        excess = fields.of(excess);
        if (version == 1) {
            float[] weights = fields.of(new float[0]);
            seen = new byte[weights.length];
            for (int slot = 0; slot < seen.length; slot++) {
                excess[slot]--;
                seen[slot] = (byte) (weights[slot] - 1);
            }
        } else {
            seen = fields.of(seen);
        }
        visitTime = fields.of(visitTime);
        firstSlot = version == 1 ? 0 : fields.of(firstSlot);
    }
}
