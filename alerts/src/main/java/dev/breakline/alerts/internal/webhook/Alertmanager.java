package dev.breakline.alerts.internal.webhook;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.alerts.internal.message.Message;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prometheus's Alertmanager. It knows an alert by its labels, so posting them again revises it and pages nobody. */
record Alertmanager(URI url) implements Service {
    static final String PATH = "/api/v2/alerts";

    // No start: in event time, a break that waited in the topic would arrive already resolved.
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
        if (message.records().size() > 1) {
            Stream<String> ids = Stream.concat(
                    message.records(Break.class).stream().map(Break::getId),
                    message.records(Flash.class).stream().map(Flash::getId));
            annotations.put("ids", ids.collect(Collectors.joining("\n")));
        }
        if (message.tone() == Message.Tone.ALL_CLEAR) {
            alert.put("endsAt", Instant.now().toString());
        } else if (message.records().isEmpty()) {
            // A silence lasts until its end is posted, not for resolve_timeout.
            alert.put("endsAt", Instant.now().plus(Duration.ofDays(7)).toString());
        }
        boolean serverOnly = url.getPath().length() <= 1 && url.getQuery() == null;
        return Call.json(
                "POST", serverOnly ? url.resolve(PATH) : url, NODES.arrayNode().add(alert));
    }

    @Override
    public boolean canRevise(@Nullable Receipt receipt) {
        return true;
    }
}
