package dev.breakline.schemas.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Writes records with Jackson, which the public API does not promise. */
public final class RecordWriting {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .rootValueSeparator((String) null)
            .build();

    /** Each record's field names, ready to copy. */
    private static final Map<Class<?>, SerializedString[]> NAMES = new ConcurrentHashMap<>();

    private RecordWriting() {}

    public static String write(SpecificRecord record) {
        var text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(record, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    public static void write(SpecificRecord record, JsonGenerator json) throws IOException {
        SerializedString[] names = NAMES.get(record.getClass());
        if (names == null) {
            names = record.getSchema().getFields().stream()
                    .map(field -> new SerializedString(field.name()))
                    .toArray(SerializedString[]::new);
            NAMES.put(record.getClass(), names);
        }
        json.writeStartObject();
        for (int field = 0; field < names.length; field++) {
            json.writeFieldName(names[field]);
            writeValue(record.get(field), json);
        }
        json.writeEndObject();
    }

    /** Returns a UTF-8 generator that spells numbers as {@link #write(SpecificRecord)} does. */
    public static JsonGenerator generator(OutputStream out) throws IOException {
        return FACTORY.createGenerator(out);
    }

    /** Writes the value of a record's field. */
    public static void writeValue(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof Double number) {
            Digits.write(number, json);
        } else if (value instanceof Number number) {
            json.writeNumber(number.longValue());
        } else if (value instanceof Instant time) {
            char[] text = InstantText.spell(time);
            json.writeString(text, 0, text.length);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof SpecificRecord record) {
            write(record, json);
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                writeValue(item, json);
            }
            json.writeEndArray();
        } else {
            json.writeString(value.toString());
        }
    }
}
