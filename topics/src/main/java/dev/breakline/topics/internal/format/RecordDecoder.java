package dev.breakline.topics.internal.format;

import dev.breakline.ingest.internal.common.Causes;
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
    private final boolean json;
    private final Class<? extends SpecificRecord> type;
    private final Schema schema;
    private final Framing framing;
    private final Map<Schema, DatumReader<SpecificRecord>> readers = new HashMap<>();

    public RecordDecoder(RecordEncoding encoding, Class<? extends SpecificRecord> type, Schema schema) {
        Schemas.trust();
        json = encoding.format() == Format.JSON;
        this.type = type;
        this.schema = schema;
        framing = Framing.of(encoding, List.of(schema));
    }

    public SpecificRecord decode(byte[] message) throws UndecodableException {
        Schema writer = framing.writerOf(message);
        try {
            if (json) {
                return RecordJson.read(new String(message, StandardCharsets.UTF_8), type);
            }
            // A new decoder each time: a corrupt record can poison a reused one.
            var body = DecoderFactory.get()
                    .binaryDecoder(message, framing.length(), message.length - framing.length(), null);
            return readers.computeIfAbsent(writer, written -> new SpecificDatumReader<>(written, schema))
                    .read(null, body);
        } catch (IOException | RuntimeException e) {
            throw new UndecodableException("not a " + schema.getName() + ": " + Causes.describe(e));
        }
    }
}
