package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import org.jspecify.annotations.Nullable;

/**
 * A message as a tree, or why it has none.
 *
 * @param flaw null if it could be decoded
 */
public record Decoded(JsonNode tree, @Nullable String flaw) {
    static Decoded not(String flaw) {
        return new Decoded(MissingNode.getInstance(), flaw);
    }
}
