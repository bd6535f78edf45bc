package dev.breakline.alerts.internal;

import dev.breakline.alerts.internal.message.Alert;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One message to send.
 *
 * @param events those that are settled once it is
 * @param revises the message that it rewrites, if it is no new one
 */
record Errand(Alert alert, List<? extends SpecificRecord> events, Stories.@Nullable Posting revises) {
    Errand(Alert alert, List<? extends SpecificRecord> events) {
        this(alert, events, null);
    }
}
