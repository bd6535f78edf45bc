package dev.breakline.topics.internal.format;

import dev.breakline.ingest.internal.message.MessageRules;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to find a tick in a message.
 *
 * @param schema the user's own Avro schema, for formats that do not carry one
 * @param rules where the fields' names do not tell their roles
 */
public record TickLayout(RecordEncoding encoding, @Nullable String schema, MessageRules rules) implements Serializable {
    public static final TickLayout DEFAULT = new TickLayout(RecordEncoding.DEFAULT, null, MessageRules.of(Map.of()));
}
