package dev.breakline.core.internal.common;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Notices that this process has slept, as when a laptop's lid is shut. It is called about once a second, so a long gap
 * between calls means a sleep.
 */
public final class Wakefulness {
    private static final Duration GAP = Duration.ofSeconds(20);

    private @Nullable Instant lookedAt;
    private Instant wokeAt = Instant.EPOCH;

    /** When it last woke; the epoch if it has never slept. Silence from before then says nothing about the world. */
    public synchronized Instant look(Instant now) {
        if (lookedAt != null && now.isAfter(lookedAt.plus(GAP))) {
            wokeAt = now;
        }
        lookedAt = now;
        return wokeAt;
    }
}
