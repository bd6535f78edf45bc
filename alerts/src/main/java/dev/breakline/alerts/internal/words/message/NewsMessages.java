package dev.breakline.alerts.internal.words.message;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.Figures;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.chart.Sketch;
import dev.breakline.alerts.internal.words.message.Message.Tone;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Move;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The messages that tell of events as they come, and the same messages once more is known. */
record NewsMessages(Wording wording, Function<Event, @Nullable Sketch> charts) {

    /** From this age on, a flash says how old it is. */
    private static final Duration LATE = Duration.ofSeconds(5);

    Message of(Alert.News news, Instant now) {
        List<Event> events = news.events();
        Tone tone = tone(news);
        boolean alone = events.size() == 1;
        Event lead = leadOf(events);
        List<String> follows = events.stream()
                .filter(event -> event.kind() == EventKind.BREAKS)
                .flatMap(event -> news.earlierThan(event).stream())
                .map(Event::id)
                .toList();
        boolean charted =
                lead.kind() == EventKind.MOVES || (alone && (lead.kind() != EventKind.FLASHES || tone == Tone.FLASH));
        String list = alone ? "" : Crowds.list(events.stream().map(event -> EventWords.brief(event, wording))) + "\n";
        return new Message(
                EventWords.subject(events),
                tone,
                opening(news, tone, now) + ": " + (alone ? EventWords.sentence(lead, wording) : crowd(events, lead)),
                list + times(news) + (tone == Tone.FLASH ? " Not yet confirmed." : ""),
                events,
                follows,
                null,
                charted ? charts.apply(lead) : null);
    }

    Message of(Alert.Revision revision, Instant now) {
        List<Event> latest = revision.latest();
        Event first = revision.original().greatest();
        if (latest.stream().allMatch(event -> event.kind() == EventKind.MOVES)) {
            Message moves = of(
                    new Alert.News(
                            latest,
                            latest.stream().collect(Collectors.toMap(Event::key, List::of, (one, same) -> one))),
                    now);
            return revised(revision, moves.headline(), moves.details(), moves.sketch());
        }
        if (latest.size() > 1) {
            return revised(
                    revision,
                    Crowds.symbols(revision.original().events())
                            + EventWords.together(EventKind.FLASHES)
                            + Crowds.tally(latest.stream().map(NewsMessages::standing)),
                    Crowds.list(latest.stream().map(event -> EventWords.brief(event, wording))),
                    null);
        }
        Event verdict = latest.get(0);
        boolean withdrawn = verdict.isFlash(FlashStatus.WITHDRAWN);
        Message message = of(new Alert.News(List.of(verdict), Map.of(verdict.key(), List.of(first))), now);
        String said = withdrawn ? " The flash said: " + EventWords.sentence(first, wording) + "." : "";
        return revised(revision, message.headline(), message.details() + said, charts.apply(verdict));
    }

    // It keeps its subject, by which Alertmanager knows it.
    private static Message revised(Alert.Revision revision, String headline, String details, @Nullable Sketch sketch) {
        boolean nothingLeft = revision.latest().stream().allMatch(event -> event.isFlash(FlashStatus.WITHDRAWN));
        List<Event> events = revision.original().events();
        Tone tone = nothingLeft ? Tone.ALL_CLEAR : Tone.FOLLOW_UP;
        return new Message(EventWords.subject(events), tone, headline, details, events, List.of(), null, sketch);
    }

    private static Tone tone(Alert.News news) {
        if (news.greatest().record() instanceof Flash flash) {
            return switch (flash.getStatus()) {
                case RAISED, OTHER -> Tone.FLASH;
                case CONFIRMED -> Tone.FOLLOW_UP;
                case WITHDRAWN -> Tone.ALL_CLEAR;
            };
        }
        return news.alarms() ? Tone.ALARM : Tone.FOLLOW_UP;
    }

    private static String opening(Alert.News news, Tone tone, Instant now) {
        Event greatest = news.greatest();
        boolean follows = greatest.kind() == EventKind.BREAKS
                && news.events().stream()
                        .anyMatch(event -> !news.earlierThan(event).isEmpty());
        return switch (tone) {
            case FLASH -> greatest.severity() + " flash" + lateness(Duration.between(news.lastDetected(), now));
            case ALARM -> (follows ? "Confirmed, now " : "") + greatest.severity();
            case FOLLOW_UP -> greatest.kind() == EventKind.MOVES ? "Update" : "Confirmed";
            case ALL_CLEAR -> "Withdrawn";
        };
    }

    private static String lateness(Duration age) {
        Duration rounded = age.truncatedTo(age.toMinutes() < 2 ? ChronoUnit.SECONDS : ChronoUnit.MINUTES);
        return age.compareTo(LATE) < 0 ? "" : ", " + Durations.spell(rounded) + " ago";
    }

    /** A market's own move speaks for its members'. */
    private Event leadOf(List<Event> events) {
        return events.stream()
                .filter(event -> event.record() instanceof Move move && wording.isOfMarket(move))
                .findFirst()
                .orElse(events.get(0));
    }

    private String crowd(List<Event> events, Event lead) {
        List<Event> distinct = Crowds.distinct(events);
        String tally = Crowds.symbols(events)
                + EventWords.together(lead.kind())
                + Crowds.tally(distinct.stream().map(EventWords::what));
        if (lead.kind() != EventKind.MOVES) {
            return tally;
        }
        boolean oneWay = distinct.stream().allMatch(move -> move.up() == lead.up());
        return (oneWay ? Crowds.symbols(events) + " are " + EventWords.what(lead) + " together" : tally) + ". "
                + EventWords.brief(lead, wording);
    }

    private String times(Alert.News news) {
        Event greatest = news.greatest();
        String began = "Began " + wording.start(greatest.symbol(), greatest.time());
        if (greatest.kind() == EventKind.FLASHES) {
            return began + ".";
        }
        if (news.events().size() > 1) {
            Comparator<Event> byDetection = Comparator.comparing(Event::detectedAt);
            String first = detected(Collections.min(news.events(), byDetection));
            String last = detected(Collections.max(news.events(), byDetection));
            return "Detected " + (first.equals(last) ? first : first + " to " + last) + ".";
        }
        String from = greatest.record() instanceof Move move
                ? " at " + Figures.pair(move.getBefore(), move.getPrice()).get(0)
                : "";
        String flashed = news.earlierThan(greatest).stream()
                .filter(event -> event.kind() == EventKind.FLASHES)
                .findFirst()
                .map(flash -> ", flashed " + detected(flash))
                .orElse("");
        return began + from + flashed + ", detected " + detected(greatest) + ".";
    }

    private String detected(Event event) {
        return wording.end(event.symbol(), event.detectedAt());
    }

    private static String standing(Event latest) {
        if (latest.kind() != EventKind.FLASHES) {
            return "confirmed";
        }
        return latest.isFlash(FlashStatus.WITHDRAWN) ? "withdrawn" : "still open";
    }
}
