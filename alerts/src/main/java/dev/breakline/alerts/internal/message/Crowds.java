package dev.breakline.alerts.internal.message;

import dev.breakline.core.internal.common.Printable;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What the messages about many events have in common. */
final class Crowds {
    private static final int MOST_LISTED = 8;

    private Crowds() {}

    /** The event's own id; for several, one that depends only on which they are. */
    static String id(List<String> ids) {
        byte[] all = String.join("\n", ids).getBytes(StandardCharsets.UTF_8);
        return ids.size() == 1 ? ids.get(0) : "burst-" + UUID.nameUUIDFromBytes(all);
    }

    static <T> String list(List<T> events, Function<T, String> sentence) {
        var lines = new StringJoiner("\n");
        events.stream().limit(MOST_LISTED).forEach(event -> lines.add("• " + Printable.of(sentence.apply(event))));
        if (events.size() > MOST_LISTED) {
            lines.add("… and " + (events.size() - MOST_LISTED) + " more");
        }
        return lines.toString();
    }

    /** "11 dropped, 1 calmed down": the symbols of each move, the commonest first. */
    static <T> String tally(List<T> events, Function<T, String> move, Function<T, String> symbol) {
        Map<String, Set<String>> symbolsByMove = events.stream()
                .collect(Collectors.groupingBy(move, TreeMap::new, Collectors.mapping(symbol, Collectors.toSet())));
        return symbolsByMove.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
                .map(entry -> entry.getValue().size() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
    }

    /** "12 symbols". */
    static <T> String symbols(List<T> events, Function<T, String> symbol) {
        long count = events.stream().map(symbol).distinct().count();
        return count + (count == 1 ? " symbol" : " symbols");
    }

    static <T> List<Alert> halves(List<T> events, Function<List<T>, Alert> alert) {
        int middle = events.size() / 2;
        return middle == 0
                ? List.of()
                : List.of(alert.apply(events.subList(0, middle)), alert.apply(events.subList(middle, events.size())));
    }

    static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
