package dev.breakline.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.schemas.internal.InstantText;
import dev.breakline.schemas.internal.RecordWriting;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** Records as JSON: plain values, no union wrappers, times as ISO 8601 in UTC. */
public final class RecordJson {
    private RecordJson() {}

    /** Returns the record as one line. */
    public static String write(SpecificRecord record) {
        return RecordWriting.write(record);
    }

    /**
     * Reads a record. Unknown fields are ignored.
     *
     * @throws IllegalArgumentException if the text is not such a record
     */
    public static <T extends SpecificRecord> T read(String json, Class<T> type) {
        Schemas.trust();
        try {
            return type.cast(
                    readRecord(Trees.MAPPER.readTree(json), SpecificData.get().getSchema(type)));
        } catch (IOException | DateTimeException e) {
            throw new IllegalArgumentException("Not a " + type.getSimpleName() + " in JSON", e);
        }
    }

    private static SpecificRecord readRecord(JsonNode node, Schema schema) {
        var record = (SpecificRecord) SpecificData.get().newRecord(null, schema);
        for (Schema.Field field : schema.getFields()) {
            JsonNode value = node.get(field.name());
            if (value != null && !value.isNull()) {
                record.put(field.pos(), readValue(value, field.schema()));
            } else if (field.hasDefaultValue()) {
                record.put(field.pos(), SpecificData.get().getDefaultValue(field));
            } else {
                throw new IllegalArgumentException("A " + schema.getName() + " needs the field " + field.name());
            }
        }
        return record;
    }

    private static Object readValue(JsonNode node, Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> readRecord(node, schema);
            case UNION -> readValue(node, schema.getTypes().get(1));
            case ARRAY -> {
                List<Object> items = new ArrayList<>();
                node.forEach(item -> items.add(readValue(item, schema.getElementType())));
                yield items;
            }
            case ENUM -> readSymbol(node.asText(), schema);
            case LONG -> schema.getLogicalType() == null ? (Object) node.asLong() : InstantText.parse(node.asText());
            case INT -> node.asInt();
            case DOUBLE -> node.asDouble();
            case BOOLEAN -> node.asBoolean();
            default -> node.asText();
        };
    }

    private static Object readSymbol(String text, Schema schema) {
        String symbol = schema.hasEnumSymbol(text) ? text : schema.getEnumDefault();
        if (symbol == null) {
            throw new IllegalArgumentException("Not a " + schema.getName() + ": " + text);
        }
        return SpecificData.get().createEnum(symbol, schema);
    }

    /** Loaded only by those who read. */
    private static final class Trees {
        static final ObjectMapper MAPPER = new ObjectMapper();

        private Trees() {}
    }
}
