package dev.breakline.topics.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** The bytes before an Avro record that say which schema wrote it. */
interface Framing {
    int length();

    byte[] header(String topic, Schema schema);

    Schema writerOf(byte[] message) throws UndecodableException;

    /** The first of the known schemas is taken for the writer of bare records. */
    static Framing of(RecordEncoding encoding, List<Schema> known) {
        return switch (encoding.format()) {
            case AVRO -> new SingleObject(known);
            case AVRO_CONFLUENT -> new Confluent(new SchemaRegistry(Objects.requireNonNull(encoding.registry())));
            case AVRO_BARE, JSON -> new Bare(known.get(0));
        };
    }

    record Bare(Schema writer) implements Framing {
        @Override
        public int length() {
            return 0;
        }

        @Override
        public byte[] header(String topic, Schema schema) {
            return new byte[0];
        }

        @Override
        public Schema writerOf(byte[] message) {
            return writer;
        }
    }

    final class SingleObject implements Framing {
        static final int LENGTH = Short.BYTES + Long.BYTES;

        private static final short MARKER = 0x01C3;

        private final List<Schema> known;
        private final long[] fingerprints;

        SingleObject(List<Schema> known) {
            this.known = known;
            fingerprints = known.stream()
                    .mapToLong(SchemaNormalization::parsingFingerprint64)
                    .toArray();
        }

        @Override
        public int length() {
            return LENGTH;
        }

        @Override
        public byte[] header(String topic, Schema schema) {
            return ByteBuffer.allocate(length())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putShort(MARKER)
                    .putLong(SchemaNormalization.parsingFingerprint64(schema))
                    .array();
        }

        @Override
        public Schema writerOf(byte[] message) throws UndecodableException {
            ByteBuffer header = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
            if (message.length < length() || header.getShort() != MARKER) {
                throw new UndecodableException("not single-object Avro; is the topic in another format?");
            }
            long fingerprint = header.getLong();
            for (int i = 0; i < fingerprints.length; i++) {
                if (fingerprints[i] == fingerprint) {
                    return known.get(i);
                }
            }
            throw UndecodableException.foreign(
                    "written with an unknown schema, of fingerprint %016x".formatted(fingerprint));
        }
    }

    final class Confluent implements Framing {
        static final int LENGTH = 1 + Integer.BYTES;

        private static final int MOST_REMEMBERED = 10_000;

        private final SchemaRegistry registry;
        private final Map<Integer, Optional<Schema>> byId = new HashMap<>();

        Confluent(SchemaRegistry registry) {
            this.registry = registry;
        }

        @Override
        public int length() {
            return LENGTH;
        }

        @Override
        public byte[] header(String topic, Schema schema) {
            return ByteBuffer.allocate(length())
                    .putInt(1, registry.register(topic, schema))
                    .array();
        }

        @Override
        public Schema writerOf(byte[] message) throws UndecodableException {
            if (message.length < length() || message[0] != 0) {
                throw new UndecodableException("not Confluent-framed Avro; is the topic in another format?");
            }
            if (byId.size() > MOST_REMEMBERED) {
                byId.clear();
            }
            int id = ByteBuffer.wrap(message).getInt(1);
            return byId.computeIfAbsent(id, registry::schema)
                    .orElseThrow(
                            () -> UndecodableException.foreign("the registry has no usable Avro schema of id " + id));
        }
    }
}
