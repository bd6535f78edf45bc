package dev.breakline.topics.internal.format;

import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Schemas;
import dev.breakline.schemas.Tick;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Turns the records of one topic into messages. Not thread-safe. */
public final class RecordEncoder {
    private final boolean json;
    private final byte[] header;
    private final DatumWriter<SpecificRecord> writer;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final BinaryEncoder avro = EncoderFactory.get().binaryEncoder(bytes, null);

    public RecordEncoder(RecordEncoding encoding, String topic, Schema schema) {
        Schemas.trust();
        json = encoding.format() == Format.JSON;
        header = Framing.of(encoding, List.of(schema)).header(topic, schema);
        writer = new SpecificDatumWriter<>(schema);
    }

    public byte[] encode(SpecificRecord record) {
        if (json) {
            return RecordJson.write(record).getBytes(StandardCharsets.UTF_8);
        }
        try {
            bytes.reset();
            bytes.write(header);
            if (record instanceof Tick tick) {
                OwnTicks.write(tick, avro);
            } else {
                writer.write(record, avro);
            }
            avro.flush();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
