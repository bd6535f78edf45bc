package dev.breakline.alerts.internal.event;

import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An alert that is ready to go.
 *
 * @param rewrites the service's name for the message that a revision rewrites, if it gave one
 * @param deadline after which it is better not sent
 * @param whenDone hears how it went
 */
public record Post(Alert alert, @Nullable Receipt rewrites, Instant deadline, Consumer<Outcome> whenDone) {

    /** A service's own name for a message that it took. */
    public record Receipt(long messageId, boolean hasChart) {}

    public record Outcome(boolean delivered, @Nullable Receipt receipt) {

        public static final Outcome UNDELIVERED = new Outcome(false, null);
    }

    public Post(Alert alert, Consumer<Outcome> whenDone) {
        this(alert, null, Instant.MAX, whenDone);
    }
}
