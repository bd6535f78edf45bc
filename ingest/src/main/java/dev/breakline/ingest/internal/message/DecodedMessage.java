package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import org.jspecify.annotations.Nullable;

/**
 * A message as a tree, or why it has none.
 *
 * @param flaw null if it could be decoded
 */
public record DecodedMessage(JsonNode tree, @Nullable String flaw) {
    static DecodedMessage not(String flaw) {
        return new DecodedMessage(MissingNode.getInstance(), flaw);
    }
}
