package dev.breakline.alerts.internal.words.message;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the messages about many events have in common. */
final class Crowds {
    private static final int MOST_LISTED = 8;

    private Crowds() {}

    /** The event's own; for several, one that depends only on which they are. A verdict goes by its flash's. */
    static String id(List<Event> events) {
        List<String> ids = events.stream()
                .map(event -> event.kind() == EventKind.FLASHES ? event.id() : event.key())
                .toList();
        byte[] all = String.join("\n", ids).getBytes(StandardCharsets.UTF_8);
        return ids.size() == 1 ? ids.get(0) : "burst-" + UUID.nameUUIDFromBytes(all);
    }

    static String list(Stream<String> sentences) {
        List<String> all = sentences.distinct().toList();
        var lines = new StringJoiner("\n");
        all.stream().limit(MOST_LISTED).forEach(sentence -> lines.add("• " + Printable.of(sentence)));
        if (all.size() > MOST_LISTED) {
            lines.add("… and " + (all.size() - MOST_LISTED) + " more");
        }
        return lines.toString();
    }

    /** "11 dropped, 1 calmed down": how often each word occurs, the commonest first. */
    static String tally(Stream<String> words) {
        return words
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .collect(Collectors.joining(", "));
    }

    /** The first event for each symbol and thing that it did. */
    static List<Event> distinct(List<Event> events) {
        Set<List<String>> seen = new HashSet<>();
        return events.stream()
                .filter(event -> seen.add(List.of(event.symbol(), EventWords.what(event))))
                .toList();
    }

    /** "12 symbols". */
    static String symbols(List<Event> events) {
        return Plural.count(events.stream().map(Event::symbol).distinct().count(), "symbol");
    }
}
