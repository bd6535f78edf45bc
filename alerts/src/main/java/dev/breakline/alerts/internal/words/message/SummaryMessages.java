package dev.breakline.alerts.internal.words.message;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.schemas.Severity;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The one message for whatever was kept back: by quiet hours, an absence or a mute, or for a digest. */
final class SummaryMessages {

    private SummaryMessages() {}

    static Message of(Alert.Summary summary, Wording wording) {
        List<Event> events = summary.events();
        boolean empty = events.isEmpty() && summary.notices().isEmpty();
        Severity worst = events.stream()
                .map(Event::severity)
                .max(Comparator.naturalOrder())
                .orElse(Severity.NOTICE);
        String name = summary.subject().isEmpty()
                ? ""
                : "-" + Integer.toHexString(summary.subject().hashCode());
        String id = summary.occasion() + name + "-" + summary.from().toEpochMilli();
        return new Message(
                new Message.Subject(
                        "BreaklineSummary",
                        id,
                        worst,
                        Map.of("summary", summary.occasion().toString())),
                empty && summary.occasion() == Alert.Occasion.MUTE ? Message.Tone.FOLLOW_UP : Message.Tone.ALARM,
                Printable.of(opening(summary) + (empty ? nothing(summary) : gist(summary, wording))),
                details(summary, wording),
                events,
                List.of(),
                summary.occasion(),
                null);
    }

    private static String opening(Alert.Summary summary) {
        return switch (summary.occasion()) {
            case QUIET_HOURS -> "During quiet hours: ";
            case ABSENCE -> "While Breakline was away: ";
            case MUTE -> "The mute of " + summary.subject() + " has ended. It held back ";
            case DIGEST -> "Daily digest: ";
        };
    }

    private static String nothing(Alert.Summary summary) {
        return summary.occasion() == Alert.Occasion.MUTE ? "nothing" : "nothing happened";
    }

    private static String gist(Alert.Summary summary, Wording wording) {
        List<Event> events = summary.events();
        if (events.isEmpty()) {
            return summary.notices().get(0).headline();
        }
        long count = events.stream().map(Event::id).distinct().count() + summary.omitted();
        return Plural.count(count, "event")
                + (count == 1 ? ". " : ". The greatest: ")
                + EventWords.brief(events.get(0), wording);
    }

    // Turns have a list of their own, or a day of moves would always crowd them out.
    private static String details(Alert.Summary summary, Wording wording) {
        Set<List<Object>> seen = new HashSet<>();
        Map<Boolean, List<String>> byIsTurn = summary.events().stream()
                .filter(event -> seen.add(List.of(event.symbol(), event.up(), event.kind() == EventKind.TURNS)))
                .collect(Collectors.partitioningBy(
                        event -> event.kind() == EventKind.TURNS,
                        Collectors.mapping(
                                event -> wording.shortEnd(event.symbol(), event.detectedAt()) + " "
                                        + EventWords.brief(event, wording),
                                Collectors.toList())));
        Stream<String> notices = summary.notices().stream()
                .map(notice -> StringUtils.capitalize(notice.headline()) + ". " + notice.details());
        return Stream.of(
                        Crowds.list(byIsTurn.getOrDefault(false, List.of()).stream()),
                        Crowds.list(byIsTurn.getOrDefault(true, List.of()).stream()),
                        Crowds.list(notices),
                        "From " + wording.time(summary.from()) + " to " + wording.time(summary.until()) + ".")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n"));
    }
}
