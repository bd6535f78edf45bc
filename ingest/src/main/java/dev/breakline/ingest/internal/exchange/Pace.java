package dev.breakline.ingest.internal.exchange;

import java.util.concurrent.ThreadLocalRandom;

/** The length of a second in every wait of this package, which tests shorten. */
record Pace(long secondMillis) {
    static final Pace REAL = new Pace(1_000);

    private static final double FIRST_BACKOFF_SECONDS = 0.5;
    private static final double LONGEST_BACKOFF_SECONDS = 10;

    long millis(double seconds) {
        return (long) Math.ceil(seconds * secondMillis);
    }

    /** The wait after so many failures in a row, jittered so that a venue's clients do not all come back at once. */
    long backoffMillis(int failures) {
        double seconds = Math.min(LONGEST_BACKOFF_SECONDS, Math.scalb(FIRST_BACKOFF_SECONDS, failures - 1));
        return millis(seconds * ThreadLocalRandom.current().nextDouble(0.75, 1));
    }
}
