package dev.breakline.alerts.internal.webhook;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.breakline.alerts.internal.message.Message;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.RecordJson;
import java.net.URI;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Breakline's own format, for programs. It is released: it may gain fields, but lose or change none. */
public record PlainJson(URI url) implements Service {
    private static final int VERSION = 1;

    public static ObjectNode of(Message message) {
        ObjectNode json = NODES.objectNode()
                .put("version", VERSION)
                .put("id", id(message))
                .put("severity", message.subject().severity().name())
                .put("text", message.headline())
                .put("details", message.details());
        add(json.putArray("breaks"), message.records(Break.class));
        if (!message.records(Flash.class).isEmpty()) {
            add(json.putArray("flashes"), message.records(Flash.class));
        }
        if (!message.follows().isEmpty()) {
            message.follows().forEach(json.putArray("follows")::add);
        }
        return json;
    }

    /** A verdict has its flash's id, and must not be taken for a repeat of it. */
    static String id(Message message) {
        String id = message.subject().id();
        if (message.tone() == Message.Tone.ALL_CLEAR) {
            return id + ".resolved";
        }
        return message.tone().isQuiet() && message.follows().isEmpty() ? id + ".confirmed" : id;
    }

    @Override
    public Call post(Message message) {
        return Call.json("POST", url, of(message));
    }

    private static void add(ArrayNode array, List<? extends SpecificRecord> records) {
        records.forEach(record -> array.addRawValue(new RawValue(RecordJson.write(record))));
    }
}
