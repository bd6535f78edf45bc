package dev.breakline.web.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.words.BarSpan;
import dev.breakline.alerts.internal.words.Wording;
import dev.breakline.alerts.internal.words.message.EventWords;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.internal.RecordWriting;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/** The JSON that the pages read: records as everywhere else, and each event with its words and dates. */
public final class PageJson {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(SpecificRecord.class, new RecordSerializer()))
            .build();

    private PageJson() {}

    /** Writes the value on one line and leaves the stream open. */
    public static void write(Object value, Wording wording, OutputStream out) throws IOException {
        MAPPER.writer().withAttribute(Wording.class, wording).writeValue(out, value);
    }

    private static final class RecordSerializer extends JsonSerializer<SpecificRecord> {
        @Override
        public void serialize(SpecificRecord record, JsonGenerator json, SerializerProvider provider)
                throws IOException {
            boolean isEvent = Stream.of(EventKind.values())
                    .anyMatch(kind -> kind.result().type().isInstance(record));
            if (isEvent) {
                describe(Event.of(record), (Wording) provider.getAttribute(Wording.class), json);
            } else {
                RecordWriting.write(record, json);
            }
        }

        private static void describe(Event event, Wording wording, JsonGenerator json) throws IOException {
            json.writeStartObject();
            for (Schema.Field field : event.record().getSchema().getFields()) {
                if (!field.name().equals("severity")) {
                    json.writeFieldName(field.name());
                    RecordWriting.writeValue(event.record().get(field.pos()), json);
                }
            }
            json.writeStringField("severity", event.severity().name());
            BarSpan span = wording.span(event.symbol());
            json.writeStringField("date", Objects.toString(span.dateFrom(event.time()), null));
            json.writeStringField("detectedDate", Objects.toString(span.dateUntil(event.detectedAt()), null));
            json.writeStringField("words", EventWords.predicate(event, wording));
            Attribution part = wording.marketPartOf(event.key());
            if (part != null) {
                json.writeFieldName("priceBefore");
                RecordWriting.writeValue(part.getPriceBefore(), json);
                json.writeFieldName("marketChange");
                RecordWriting.writeValue(part.getMarketChange(), json);
            }
            json.writeEndObject();
        }
    }
}
