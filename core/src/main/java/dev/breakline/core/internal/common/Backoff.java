package dev.breakline.core.internal.common;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Waits that double with each failure. They are jittered, so that a service's clients do not all come back at once. */
public record Backoff(Duration first, Duration longest) {
    /** The wait after so many failures in a row, counted from 1. */
    public Duration after(int failures) {
        double millis = Math.min((double) longest.toMillis(), Math.scalb((double) first.toMillis(), failures - 1));
        return Duration.ofMillis(
                (long) Math.ceil(millis * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }
}
