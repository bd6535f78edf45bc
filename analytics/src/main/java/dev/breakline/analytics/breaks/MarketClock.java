package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.function.LongToDoubleFunction;

/**
 * The market's own time of day, which moves by an hour against UTC when summer time begins or ends.
 *
 * <p>It knows no time zone. A market that closes is followed when it opens exactly an hour off its usual time. One that
 * never closes is followed when the day's pattern has come to fit clearly better an hour off.
 */
final class MarketClock {
    static final long HOUR = 3_600_000_000L;
    static final long DAY = 24 * HOUR;

    // In log likelihood: odds of 160,000 to 1, from six visits at least.
    private static final double ENOUGH_EVIDENCE = 12;
    private static final double MOST_EVIDENCE_A_VISIT = 2;

    private static final long UNKNOWN = -DAY;

    private long offset;
    private long usualOpening = UNKNOWN;
    private long lastOpening = UNKNOWN;
    private long weighedDay;
    private double evidenceAhead;
    private double evidenceBehind;

    long timeOfDay(long time) {
        return Math.floorMod(time + offset, DAY);
    }

    /** Sets the clock, for a market whose time zone is known. */
    void set(long utcOffset) {
        move(utcOffset - offset);
    }

    /** Returns the time from this one until the market usually opens, or 0 if it keeps no hours. */
    long untilOpening(long time) {
        return usualOpening == UNKNOWN ? 0 : Math.floorMod(usualOpening - timeOfDay(time), DAY);
    }

    void open(long time) {
        if (timeOfDay(time + HOUR) == usualOpening) {
            move(HOUR);
        } else if (timeOfDay(time - HOUR) == usualOpening) {
            move(-HOUR);
        } else if (timeOfDay(time) == lastOpening) {
            usualOpening = lastOpening;
        }
        lastOpening = timeOfDay(time);
    }

    /** Asks whether so many errors of this mean size fit the day's pattern better an hour ahead or behind. */
    void weigh(long time, double bars, double size, LongToDoubleFunction pattern) {
        if (usualOpening != UNKNOWN) {
            return;
        }
        // The clock moves only between days, so that a day which is wild throughout favours neither direction.
        long day = Math.floorDiv(time, DAY);
        if (day != weighedDay) {
            weighedDay = day;
            evidenceAhead = Math.max(0, evidenceAhead);
            evidenceBehind = Math.max(0, evidenceBehind);
            if (Math.max(evidenceAhead, evidenceBehind) > ENOUGH_EVIDENCE) {
                move(evidenceAhead > evidenceBehind ? HOUR : -HOUR);
            }
        }
        double expected = pattern.applyAsDouble(time);
        evidenceAhead += evidence(bars, size, expected, pattern.applyAsDouble(time + HOUR));
        evidenceBehind += evidence(bars, size, expected, pattern.applyAsDouble(time - HOUR));
    }

    /** Returns the log likelihood ratio for {@code other} against {@code expected}, if sizes are exponential. */
    private static double evidence(double bars, double size, double expected, double other) {
        return Robust.clip(bars * (size / expected - size / other + Math.log(expected / other)), MOST_EVIDENCE_A_VISIT);
    }

    private void move(long micros) {
        offset += micros;
        evidenceAhead = 0;
        evidenceBehind = 0;
    }

    void persist(SnapshotFields fields) {
        offset = fields.of(offset);
        usualOpening = fields.of(usualOpening);
        lastOpening = fields.of(lastOpening);
        weighedDay = fields.of(weighedDay);
        evidenceAhead = fields.of(evidenceAhead);
        evidenceBehind = fields.of(evidenceBehind);
    }
}
