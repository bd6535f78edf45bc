package dev.breakline.topics.internal.format;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Schemas;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;

/** Reads what a {@link RecordEncoder} wrote. Not thread-safe. */
public final class RecordDecoder {
    private final Format format;
    private final Class<? extends SpecificRecord> type;
    private final Schema schema;
    private final Framing framing;
    private final Map<Schema, DatumReader<SpecificRecord>> readers = new HashMap<>();

    public RecordDecoder(RecordEncoding encoding, Class<? extends SpecificRecord> type, Schema schema) {
        Schemas.trust();
        format = encoding.format();
        this.type = type;
        this.schema = schema;
        framing = Framing.of(encoding, List.of(schema));
    }

    public SpecificRecord decode(byte[] message) throws UndecodableException {
        try {
            return read(format, framing.writerOf(message), message);
        } catch (UndecodableException e) {
            for (Format other : Format.values()) {
                if (other != format && isIn(other, message)) {
                    throw UndecodableException.foreign("a %s in the format %s, not %s; give --output-format %2$s"
                            .formatted(schema.getName(), other, format));
                }
            }
            throw e;
        }
    }

    private boolean isIn(Format candidate, byte[] message) {
        try {
            read(candidate, schema, message);
            return true;
        } catch (UndecodableException e) {
            return false;
        }
    }

    private SpecificRecord read(Format layout, Schema writer, byte[] message) throws UndecodableException {
        try {
            return switch (layout) {
                case JSON -> RecordJson.read(new String(message, StandardCharsets.UTF_8), type);
                case AVRO -> readAvro(writer, message, Framing.SingleObject.LENGTH);
                case AVRO_CONFLUENT -> readAvro(writer, message, Framing.Confluent.LENGTH);
                case AVRO_BARE -> readAvro(writer, message, 0);
            };
        } catch (IOException | RuntimeException e) {
            throw new UndecodableException("not a " + schema.getName() + ": " + Causes.describe(e));
        }
    }

    private SpecificRecord readAvro(Schema writer, byte[] message, int from) throws IOException {
        // A new decoder each time: a corrupt record can poison a reused one.
        var body = DecoderFactory.get().binaryDecoder(message, from, message.length - from, null);
        SpecificRecord record = readers.computeIfAbsent(writer, written -> new SpecificDatumReader<>(written, schema))
                .read(null, body);
        if (!body.isEnd()) {
            throw new IOException("bytes are left over");
        }
        return record;
    }
}
