package dev.breakline.topics.internal;

import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Turns the messages of the output topics into their records. Not thread-safe. */
public final class ResultDecoder {
    private final Map<String, RecordDecoder> byTopic = new HashMap<>();

    public ResultDecoder(Connection connection, Collection<ResultKind> kinds) {
        for (ResultKind kind : kinds) {
            byTopic.put(connection.topic(kind), new RecordDecoder(connection.output(), kind.type(), kind.schema()));
        }
    }

    /** Where a message is, and why it is no result. */
    public static String describe(ConsumerRecord<byte[], byte[]> message, UndecodableException cause) {
        return "%s, partition %d, offset %d: %s"
                .formatted(message.topic(), message.partition(), message.offset(), cause.getMessage());
    }

    public Set<String> topics() {
        return byTopic.keySet();
    }

    public SpecificRecord decode(ConsumerRecord<byte[], byte[]> message) throws UndecodableException {
        return Objects.requireNonNull(byTopic.get(message.topic()))
                .decode(Objects.requireNonNullElse(message.value(), new byte[0]));
    }

    /** A message that is no such result is skipped, and described to {@code onUnreadable}. */
    public List<SpecificRecord> decode(List<ConsumerRecord<byte[], byte[]>> messages, Consumer<String> onUnreadable) {
        List<SpecificRecord> results = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> message : messages) {
            try {
                results.add(decode(message));
            } catch (UndecodableException e) {
                onUnreadable.accept(describe(message, e));
            }
        }
        return results;
    }
}
