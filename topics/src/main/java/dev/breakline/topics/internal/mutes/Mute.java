package dev.breakline.topics.internal.mutes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.core.internal.common.UsageException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A wish to hear nothing of some symbols for a time. Their records are still written.
 *
 * @param route the one route that it silences, or null for all
 */
public record Mute(String pattern, @Nullable String route, Instant until) {

    private static final int VERSION = 1;
    private static final int LONGEST_PATTERN = 200;

    public Mute {
        if (pattern.isBlank() || pattern.length() > LONGEST_PATTERN) {
            throw new UsageException("a mute needs a symbol or a pattern such as '*BTC*', of at most 200 characters");
        }
        if (route != null) {
            requireRouteName(route);
        }
    }

    /** A route's name becomes part of a consumer group's. */
    public static void requireRouteName(String name) {
        if (!name.matches("[A-Za-z0-9._-]{1,100}")) {
            throw new UsageException("the name of a route or --sender may hold only letters, digits, '.', '_' and '-'");
        }
    }

    /** A new mute with the same key replaces the old one. */
    public String key() {
        return Objects.requireNonNullElse(route, "*") + " " + pattern;
    }

    public boolean appliesTo(String routeName) {
        return route == null || route.equals(routeName);
    }

    public boolean covers(String symbol) {
        return new SymbolPattern(pattern).matches(symbol);
    }

    public ObjectNode json() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("version", VERSION)
                .put("pattern", pattern)
                .put("route", route)
                .put("until", until.toString());
    }

    /** Empty for what is no mute. */
    static Optional<Mute> of(JsonNode json) {
        try {
            return Optional.of(new Mute(
                    json.path("pattern").asText(),
                    json.path("route").textValue(),
                    Instant.parse(json.path("until").asText())));
        } catch (DateTimeParseException | UsageException e) {
            return Optional.empty();
        }
    }
}
