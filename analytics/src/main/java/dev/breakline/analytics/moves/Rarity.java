package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * How often a series makes a move of some size. The rate falls as a power of the size. The law's level and its power
 * start as those of most markets, and are corrected by the events that this series gives.
 */
final class Rarity {
    // How many times rarer than the least event one of each severity is.
    static final double WARNING = 5;
    static final double CRITICAL = 25;

    /** With n chances in a period, one move a period reaches n to this power, in standard deviations of a period. */
    private static final double LEVEL = 0.15;

    /** A move that is twice as large is 2 to this power times rarer. */
    private static final double TAIL = 3.7;

    /** The same among events, which crowd near the threshold because a slow move is reported as it crosses that. */
    private static final double EVENT_TAIL = 4.3;

    // The usual law counts as much as so many events of the series itself.
    private static final double LEVEL_PRIOR = 5;
    private static final double TAIL_PRIOR = 20;

    private static final double EVENTS_REMEMBERED = 100;

    /** No stream is watched for long enough to tell a rate beyond so many periods. */
    private static final double RAREST = 500;

    private double given;
    private double expected;
    private double logStrengths;

    /** Returns the size, in standard deviations of a period, that comes once in {@code every} periods. */
    double least(double every, double chances) {
        return Math.exp(LEVEL * Math.log(chances) + Math.log(every * excess()) / TAIL);
    }

    /** Returns how many times rarer than the least event one of this strength is. */
    double of(double strength, double every) {
        return Math.min(Math.pow(strength, tail()), Math.max(RAREST / every, EVENTS_REMEMBERED));
    }

    /** Returns the strength of an event that is so many times rarer than the least. */
    double strengthOf(double rarer) {
        return Math.pow(rarer, 1 / tail());
    }

    /** Lets time pass in which so many events were asked for. */
    void pass(double asked) {
        double counted = Math.min(asked, 1);
        double kept = 1 - counted / EVENTS_REMEMBERED;
        expected = kept * expected + counted / excess();
        // Else a series that never moves would lower its threshold for ever.
        expected = Math.min(expected, EVENTS_REMEMBERED * EVENTS_REMEMBERED);
        given *= kept;
        logStrengths *= kept;
    }

    void count(double strength) {
        given++;
        // One catastrophe must not pass for the shape of the tail.
        logStrengths += Math.min(Math.log(strength), 1);
    }

    /** Returns Hill's estimate of the tail's power. */
    private double tail() {
        return (TAIL_PRIOR + given) / (TAIL_PRIOR / EVENT_TAIL + logStrengths);
    }

    /** Returns how many times more events the series gives than the usual law expects. */
    private double excess() {
        return (LEVEL_PRIOR + given) / (LEVEL_PRIOR + expected);
    }

    void persist(SnapshotFields fields) {
        given = fields.of(given);
        expected = fields.of(expected);
        logStrengths = fields.of(logStrengths);
    }
}
