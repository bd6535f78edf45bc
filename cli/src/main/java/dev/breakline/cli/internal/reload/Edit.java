package dev.breakline.cli.internal.reload;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Printable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One value that differs between two versions of a configuration.
 *
 * @param path its keys, from the top of the file
 */
record Edit(List<String> path, JsonNode before, JsonNode after) {

    static List<Edit> between(JsonNode before, JsonNode after) {
        return new Edit(List.of(), before, after).parts().toList();
    }

    /** At the top of the file. */
    String key() {
        return path.get(0);
    }

    /** Safe to print. A URL is never shown, and other values only {@code withValues}. */
    String words(boolean withValues) {
        String name = String.join(".", path);
        if (after.isMissingNode()) {
            return Printable.of(name + " was removed");
        }
        if (!withValues
                || after.isObject()
                || after.toString().contains("://")
                || before.toString().contains("://")) {
            return Printable.of(name + (before.isMissingNode() ? " was added" : " was changed"));
        }
        if (before.isArray() && after.isArray()) {
            String gains = lacking(after, before);
            String loses = lacking(before, after);
            return Printable.of(name
                    + (gains.isEmpty() ? "" : " gains " + gains)
                    + (loses.isEmpty() ? "" : (gains.isEmpty() ? "" : " and") + " loses " + loses)
                    + (gains.isEmpty() && loses.isEmpty() ? " has a new order" : ""));
        }
        return Printable.of(name + " is now " + (after.isArray() ? after.toString() : after.asText()));
    }

    private Stream<Edit> parts() {
        if (!path.isEmpty() && !(before.isObject() && after.isObject())) {
            return before.equals(after) ? Stream.empty() : Stream.of(this);
        }
        List<String> earlier = keysOf(before);
        List<String> later = keysOf(after);
        List<Edit> parts = Stream.concat(earlier.stream(), later.stream())
                .distinct()
                .flatMap(key -> new Edit(
                                Stream.concat(path.stream(), Stream.of(key)).toList(),
                                before.path(key),
                                after.path(key))
                        .parts())
                .toList();
        // The order of the patterns under "symbols" decides which applies.
        return parts.isEmpty() && path.size() == 1 && !earlier.equals(later) ? Stream.of(this) : parts.stream();
    }

    private static List<String> keysOf(JsonNode node) {
        return node.propertyStream().map(Map.Entry::getKey).toList();
    }

    private static String lacking(JsonNode items, JsonNode others) {
        List<JsonNode> known = others.valueStream().toList();
        return items.valueStream()
                .filter(item -> !known.contains(item))
                .map(JsonNode::asText)
                .collect(Collectors.joining(", "));
    }
}
