package dev.breakline.topics.internal;

import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.format.RecordEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Addresses and encodes any of Breakline's records. Not thread-safe. */
public final class Messages {
    private final Connection connection;
    private final Map<Class<?>, Route> routes = new HashMap<>();

    public Messages(Connection connection) {
        this.connection = connection;
    }

    /** The message has no timestamp of its own: with event time, retention would delete a backfill at once. */
    public ProducerRecord<byte[], byte[]> of(SpecificRecord record) {
        Route route = routes.computeIfAbsent(record.getClass(), type -> route(record));
        String symbol = ResultKind.symbolOf(record);
        byte[] key = symbol == null ? null : symbol.getBytes(StandardCharsets.UTF_8);
        return new ProducerRecord<>(route.topic, key, route.encoder.encode(record));
    }

    private Route route(SpecificRecord record) {
        boolean tick = record instanceof Tick;
        String topic = tick ? connection.ticksTopic() : connection.topic(ResultKind.of(record));
        var encoding = tick ? connection.input().encoding() : connection.output();
        return new Route(topic, new RecordEncoder(encoding, topic, record.getSchema()));
    }

    private record Route(String topic, RecordEncoder encoder) {}
}
