package dev.breakline.topics.internal.format;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.ingest.internal.message.AvroTree;
import dev.breakline.ingest.internal.message.JsonDecoder;
import dev.breakline.ingest.internal.message.MessageContent;
import dev.breakline.ingest.internal.message.MessageRules;
import dev.breakline.ingest.internal.message.MessageSearch;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Finds ticks by their fields' names, in JSON and in Avro of a user's own schema. */
final class ForeignTicks {
    private final MessageSearch search;
    private final Map<Schema, DatumReader<GenericRecord>> readers = new HashMap<>();

    ForeignTicks(MessageRules rules) {
        search = new MessageSearch(rules, false);
    }

    MessageContent fromJson(byte[] message, @Nullable String key) {
        return search.read(JsonDecoder.OF_TOPICS.decode(message), key, null);
    }

    MessageContent fromAvro(byte[] message, int from, Schema writer, @Nullable String key) throws UndecodableException {
        try {
            BinaryDecoder in = DecoderFactory.get().binaryDecoder(message, from, message.length - from, null);
            GenericRecord record = readers.computeIfAbsent(writer, schema -> new GenericDatumReader<>(schema))
                    .read(null, in);
            if (!in.isEnd()) {
                throw new IOException("bytes are left over");
            }
            return search.read(AvroTree.of(record), key, null);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new UndecodableException(
                    "not a record of the schema " + writer.getFullName() + ": " + Causes.describe(e));
        }
    }
}
