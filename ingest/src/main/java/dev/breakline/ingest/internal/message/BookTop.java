package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The best bid and ask of a snapshot of the order book. */
final class BookTop {
    private static final List<Map.Entry<String, String>> SIDES =
            List.of(Map.entry("bids", "asks"), Map.entry("b", "a"));

    private BookTop() {}

    /** The top of the book that an object holds, as an object with a bid and an ask; null if it holds none. */
    static @Nullable JsonNode of(JsonNode object) {
        if (object.path("levels").path(0).isObject()) {
            return object.path("levels").path(0);
        }
        for (Map.Entry<String, String> sides : SIDES) {
            JsonNode bids = object.path(sides.getKey());
            JsonNode asks = object.path(sides.getValue());
            if (bids.isArray() && asks.isArray()) {
                return JsonNodeFactory.instance
                        .objectNode()
                        .put("bid", prices(bids).max().orElse(0))
                        .put("ask", prices(asks).min().orElse(0));
            }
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
