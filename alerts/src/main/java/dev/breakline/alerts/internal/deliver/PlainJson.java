package dev.breakline.alerts.internal.deliver;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.message.Message;
import dev.breakline.schemas.RecordJson;
import java.net.URI;

/** Breakline's own format, for programs. It is released: it may gain fields, but lose or change none. */
public record PlainJson(URI url) implements Service {
    private static final int VERSION = 1;
    private static final String MISSED = "missed";

    public static ObjectNode of(Message message) {
        ObjectNode json = NODES.objectNode()
                .put("version", VERSION)
                .put("id", message.id())
                .put("severity", message.subject().severity().name())
                .put("text", message.headline())
                .put("details", message.details());
        json.putArray(EventKind.BREAKS.toString());
        if (message.summary() != null) {
            json.put("summary", message.summary().toString()).putArray(MISSED);
        }
        for (Event event : message.events()) {
            json.withArrayProperty(message.summary() == null ? event.kind().toString() : MISSED)
                    .addRawValue(new RawValue(RecordJson.write(event.record())));
        }
        if (!message.follows().isEmpty()) {
            message.follows().forEach(json.putArray("follows")::add);
        }
        return json;
    }

    @Override
    public Call post(Message message) {
        return Call.json("POST", url, of(message));
    }
}
