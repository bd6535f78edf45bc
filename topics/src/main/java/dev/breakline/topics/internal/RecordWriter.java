package dev.breakline.topics.internal;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Sends ticks, or any result, to their topics, which it creates when absent. Not thread-safe. */
public final class RecordWriter implements AutoCloseable {
    private final Connection connection;
    private final Messages messages;
    private final KafkaProducer<byte[], byte[]> producer;
    private final Set<String> present = new HashSet<>();
    private final AtomicReference<Exception> failure = new AtomicReference<>();

    public RecordWriter(Connection connection) {
        this(connection, Map.of());
    }

    /** The same with further producer settings, which the user's cannot override. */
    public RecordWriter(Connection connection, Map<String, String> settings) {
        this.connection = connection;
        messages = new Messages(connection);
        // One request at a time: a retry on a new partition could otherwise reorder a symbol's ticks.
        Map<String, String> defaults = Map.of(
                ProducerConfig.BATCH_SIZE_CONFIG, "262144",
                ProducerConfig.METADATA_MAX_AGE_CONFIG, "10000",
                ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, "1");
        Properties properties = connection.properties(defaults);
        properties.putAll(settings);
        producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    public void send(SpecificRecord record) {
        send(address(record));
    }

    /** The message that stands for a record, to add headers to. */
    public ProducerRecord<byte[], byte[]> address(SpecificRecord record) {
        ProducerRecord<byte[], byte[]> message = messages.of(record);
        if (present.add(message.topic())) {
            try (var topics = new Topics(connection)) {
                topics.create(List.of(message.topic()));
            }
        }
        return message;
    }

    /** Any thread may call this and {@link #flush}. */
    @SuppressWarnings("FutureReturnValueIgnored") // the callback keeps the failure
    public void send(ProducerRecord<byte[], byte[]> message) {
        requireNoFailure();
        producer.send(message, (sent, refused) -> {
            if (refused != null) {
                failure.compareAndSet(null, refused);
            }
        });
    }

    /** Waits until Kafka has acknowledged everything sent. */
    public void flush() {
        producer.flush();
        requireNoFailure();
    }

    @Override
    public void close() {
        try {
            requireNoFailure();
            flush();
        } finally {
            abandon();
        }
    }

    /** Closes without waiting for Kafka. */
    public void abandon() {
        producer.close(Duration.ZERO);
    }

    private void requireNoFailure() {
        Exception refused = failure.get();
        if (refused != null) {
            throw new FailureException(
                    "Kafka at " + connection.servers() + " did not take a record: " + Causes.describe(refused),
                    refused);
        }
    }
}
