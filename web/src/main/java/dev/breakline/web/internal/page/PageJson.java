package dev.breakline.web.internal.page;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import dev.breakline.alerts.internal.words.BreakWords;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.internal.RecordWriting;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;

/** The JSON that the pages read: records as everywhere else, and each break with its {@code words}. */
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
    public static void write(Object value, OutputStream out) throws IOException {
        MAPPER.writeValue(out, value);
    }

    private static final class RecordSerializer extends JsonSerializer<SpecificRecord> {
        @Override
        public void serialize(SpecificRecord record, JsonGenerator json, SerializerProvider provider)
                throws IOException {
            if (record instanceof Break found) {
                var fields = new TokenBuffer(MAPPER, false);
                RecordWriting.write(found, fields);
                ObjectNode worded = MAPPER.readTree(fields.asParser());
                worded.put("words", BreakWords.predicate(found, Duration.ZERO)).serialize(json, provider);
            } else {
                RecordWriting.write(record, json);
            }
        }
    }
}
