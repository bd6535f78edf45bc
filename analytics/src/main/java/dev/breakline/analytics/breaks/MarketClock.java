package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * The market's own time of day, which moves by an hour against UTC when summer time begins or ends.
 *
 * <p>It knows no time zone. It moves at once when the market opens exactly an hour off its usual time, and otherwise
 * when the day's pattern has come to fit clearly better an hour off.
 */
final class MarketClock {
    static final long HOUR = 3_600_000_000L;
    static final long DAY = 24 * HOUR;

    // In log likelihood: odds of 160,000 to 1, from six visits at least.
    private static final double ENOUGH_EVIDENCE = 12;
    private static final double MOST_EVIDENCE_A_VISIT = 2;
    /** Keeps the logarithm of a size near zero from deciding alone. */
    private static final double LEAST_SIZE = 0.1;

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

    /** Where the time zone is known, there is nothing to infer. */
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

    /**
     * Weighs {@code bars} errors of this mean size against the sizes that the pattern expects by this clock, and by
     * clocks an hour ahead and behind.
     */
    void weigh(long time, double bars, double size, double expected, double ifAhead, double ifBehind) {
        // Judged only by whole days, over which a day that is wild throughout favours no clock.
        long day = Math.floorDiv(time, DAY);
        if (day != weighedDay) {
            weighedDay = day;
            evidenceAhead = Math.max(0, evidenceAhead);
            evidenceBehind = Math.max(0, evidenceBehind);
            if (Math.max(evidenceAhead, evidenceBehind) > ENOUGH_EVIDENCE) {
                move(evidenceAhead > evidenceBehind ? HOUR : -HOUR);
                return;
            }
        }
        double misfit = misfit(size, expected);
        evidenceAhead += Robust.clip(bars * (misfit - misfit(size, ifAhead)), MOST_EVIDENCE_A_VISIT);
        evidenceBehind += Robust.clip(bars * (misfit - misfit(size, ifBehind)), MOST_EVIDENCE_A_VISIT);
    }

    /** Returns minus the log likelihood: the logarithm of an error's size has a variance of about 1. */
    private static double misfit(double size, double expected) {
        double logRatio = Math.log(Math.max(size, LEAST_SIZE) / expected);
        return logRatio * logRatio / 2;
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
