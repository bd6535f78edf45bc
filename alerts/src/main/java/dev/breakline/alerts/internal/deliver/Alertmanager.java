package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.words.message.Message;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Prometheus's Alertmanager. It knows an alert by its labels, so posting them again revises it and pages nobody. */
record Alertmanager(URI url) implements Service {
    static final String PATH = "/api/v2/alerts";

    // No startsAt is sent. With the event's own time, one that had waited in the topic would arrive already resolved.
    @Override
    public Call post(Message message) {
        Message.Subject subject = message.subject();
        ObjectNode alert = NODES.objectNode();
        ObjectNode labels = alert.putObject("labels")
                .put("alertname", subject.name())
                .put("id", subject.id())
                .put("severity", subject.severity().name().toLowerCase(Locale.ROOT));
        new TreeMap<>(subject.labels()).forEach(labels::put);
        ObjectNode annotations = alert.putObject("annotations")
                .put("summary", message.headline())
                .put("description", message.details());
        if (message.events().size() > 1) {
            annotations.put("ids", message.events().stream().map(Event::id).collect(Collectors.joining("\n")));
        }
        Instant now = Instant.now();
        if (message.tone() == Message.Tone.ALL_CLEAR) {
            alert.put("endsAt", now.toString());
        } else if (message.events().isEmpty() && message.summary() == null) {
            // A notice fires until its end is posted. It needs a startsAt, or Alertmanager would copy endsAt into it.
            alert.put("startsAt", now.toString())
                    .put("endsAt", now.plus(Duration.ofDays(7)).toString());
        }
        boolean serverOnly = url.getPath().length() <= 1 && url.getQuery() == null;
        return Call.json(
                "POST", serverOnly ? url.resolve(PATH) : url, NODES.arrayNode().add(alert));
    }
}
