package dev.breakline.alerts.internal.hold;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Severity;
import dev.breakline.topics.internal.ResultKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.lang3.ObjectUtils;

/** The events that wait for one summary. Its JSON is stored, so it may gain fields but lose or change none. */
final class Backlog {

    private static final int VERSION = 1;

    /** With at most this many events, its JSON still fits in a Kafka message and in a request to a receiver. */
    private static final int MOST_EVENTS = 1_000;

    private static final int MOST_NOTICES = 50;

    final Alert.Occasion occasion;
    final String subject;
    final Instant since;

    private final TreeSet<Event> events = new TreeSet<>(Event.GREATEST_FIRST);
    private final List<Alert.Notice> notices = new ArrayList<>();
    private int omitted;

    Backlog(Alert.Occasion occasion, String subject, Instant since) {
        this.occasion = occasion;
        this.subject = subject;
        this.since = since;
    }

    void add(Event event) {
        events.add(event);
        if (events.size() > MOST_EVENTS) {
            events.pollLast();
            omitted++;
        }
    }

    void add(Alert.Notice notice) {
        if (!notices.contains(notice)) {
            notices.add(notice);
        }
        if (notices.size() > MOST_NOTICES) {
            notices.remove(0);
        }
    }

    boolean holdsNotice(String id) {
        return notices.stream().anyMatch(notice -> notice.id().equals(id));
    }

    Alert.Summary summary(Instant now) {
        Instant from = events.stream().map(Event::detectedAt).reduce(since, ObjectUtils::min);
        return new Alert.Summary(occasion, subject, from, now, List.copyOf(events), omitted, List.copyOf(notices));
    }

    JsonNode json() {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("version", VERSION)
                .put("occasion", occasion.name())
                .put("subject", subject)
                .put("since", since.toString())
                .put("omitted", omitted);
        for (Event event : events) {
            json.withArrayProperty("events")
                    .addObject()
                    .put("kind", event.kind().name())
                    .put("severity", event.severity().name())
                    .put("record", RecordJson.write(event.record()));
        }
        for (Alert.Notice notice : notices) {
            json.withArrayProperty("notices")
                    .addObject()
                    .put("id", notice.id())
                    .put("headline", notice.headline())
                    .put("details", notice.details())
                    .put("resolves", notice.resolves());
        }
        return json;
    }

    static Backlog of(JsonNode json) {
        var backlog = new Backlog(
                Alert.Occasion.valueOf(json.path("occasion").asText()),
                json.path("subject").asText(),
                Instant.parse(json.path("since").asText()));
        backlog.omitted = json.path("omitted").asInt();
        for (JsonNode event : json.path("events")) {
            ResultKind kind = EventKind.valueOf(event.path("kind").asText()).result();
            backlog.add(Event.of(RecordJson.read(event.path("record").asText(), kind.type()))
                    .with(Severity.valueOf(event.path("severity").asText())));
        }
        for (JsonNode notice : json.path("notices")) {
            backlog.add(new Alert.Notice(
                    notice.path("id").asText(),
                    notice.path("headline").asText(),
                    notice.path("details").asText(),
                    notice.path("resolves").asBoolean()));
        }
        return backlog;
    }
}
