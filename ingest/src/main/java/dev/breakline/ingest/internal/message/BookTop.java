package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The best bid and ask of a snapshot of the order book. */
final class BookTop {
    private BookTop() {}

    /** The top of the book that an object holds, as an object with a bid and an ask; null if it holds none. */
    static @Nullable JsonNode of(JsonNode object) {
        if (object.path("levels").path(0).isObject()) {
            return object.path("levels").path(0);
        }
        if (object.path("bids").isArray() && object.path("asks").isArray()) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("bid", prices(object.get("bids")).max().orElse(0))
                    .put("ask", prices(object.get("asks")).min().orElse(0));
        }
        return object.properties().stream()
                .map(field -> of(field.getValue()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static DoubleStream prices(JsonNode side) {
        return StreamSupport.stream(side.spliterator(), false)
                .mapToDouble(level -> Numbers.parse(
                        (level.isArray() ? level.path(0) : level.path("price")).asText(), DecimalMark.POINT))
                .filter(Double::isFinite);
    }
}
