package dev.breakline.core.internal.common;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** Event time is counted in microseconds since the epoch. */
public final class Micros {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;

    private Micros() {}

    public static long of(Instant time) {
        return time.getEpochSecond() * SECOND + time.getNano() / 1_000;
    }

    public static long of(Duration duration) {
        return TimeUnit.MICROSECONDS.convert(duration);
    }

    public static Instant toInstant(long micros) {
        return Instant.ofEpochSecond(Math.floorDiv(micros, SECOND), Math.floorMod(micros, SECOND) * 1_000);
    }

    public static long toMillis(long micros) {
        return Math.floorDiv(micros, MILLISECOND);
    }
}
