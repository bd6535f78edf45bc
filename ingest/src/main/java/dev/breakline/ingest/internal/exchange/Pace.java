package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Backoff;
import java.time.Duration;

/** The length of a second in every wait of this package, which tests shorten. */
record Pace(long secondMillis) {
    static final Pace REAL = new Pace(1_000);

    long millis(double seconds) {
        return (long) Math.ceil(seconds * secondMillis);
    }

    /** The wait after so many failures in a row. */
    long backoffMillis(int failures) {
        return new Backoff(Duration.ofMillis(millis(0.5)), Duration.ofMillis(millis(10)))
                .after(failures)
                .toMillis();
    }
}
