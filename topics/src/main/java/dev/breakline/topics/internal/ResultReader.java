package dev.breakline.topics.internal;

import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.TopicAuthorizationException;

/** Reads committed results from the output topics. Not thread-safe; interrupt its thread to stop it. */
public final class ResultReader implements AutoCloseable {
    private final Map<String, RecordDecoder> decoders = new HashMap<>();
    private final Consumer<String> onUnreadable;
    private final TopicReader reader;

    /** A message that is no such result is skipped, and described to {@code onUnreadable}. */
    public ResultReader(
            Connection connection,
            Collection<ResultKind> outputs,
            boolean fromBeginning,
            Consumer<String> onUnreadable) {
        for (ResultKind kind : outputs) {
            decoders.put(connection.topic(kind), new RecordDecoder(connection.output(), kind.type(), kind.schema()));
        }
        this.onUnreadable = onUnreadable;
        reader = new TopicReader(connection, decoders.keySet(), fromBeginning);
    }

    /** All kinds, but for those that a job can do without and whose topics the user may not see. */
    public static List<ResultKind> permitted(Connection connection) {
        try (var consumer = connection.openConsumer()) {
            List<ResultKind> kinds = new ArrayList<>();
            for (ResultKind kind : ResultKind.values()) {
                try {
                    if (!connection.outputTopics().contains(connection.topic(kind))) {
                        consumer.partitionsFor(connection.topic(kind));
                    }
                    kinds.add(kind);
                } catch (TopicAuthorizationException e) {
                    // Rights that were given for release 1.0 do not name this topic.
                }
            }
            return kinds;
        }
    }

    /** Before the first poll: leaves about the last {@code results} of a topic to read. */
    public void skipToLast(String topic, long results) {
        reader.skipToLast(topic, results);
    }

    /** Returns the next results, or none after the wait. A symbol's results of one kind come in order. */
    public List<SpecificRecord> poll(Duration wait) throws InterruptedException {
        List<SpecificRecord> results = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> message : reader.poll(wait)) {
            try {
                byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
                results.add(
                        Objects.requireNonNull(decoders.get(message.topic())).decode(value));
            } catch (UndecodableException e) {
                onUnreadable.accept("%s, partition %d, offset %d: %s"
                        .formatted(message.topic(), message.partition(), message.offset(), e.getMessage()));
            }
        }
        return results;
    }

    /** Whether everything that was committed when the reader opened has been returned. */
    public boolean caughtUp() {
        return reader.caughtUp();
    }

    @Override
    public void close() {
        reader.close();
    }
}
