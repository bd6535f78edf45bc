package dev.breakline.topics.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A small table of JSON values by key, kept in a compacted topic so that it holds across processes and restarts. */
public record CompactedTopic(Connection connection, String topic) {

    private static final JsonMapper JSON = new JsonMapper();

    /** The rows as they are now. An absent topic is an empty table. */
    public Map<String, JsonNode> read() throws InterruptedException {
        Map<String, JsonNode> rows = new TreeMap<>();
        try (var reader = new TopicReader(connection, connection.permitted(List.of(topic)), true)) {
            while (!reader.caughtUp()) {
                reader.poll(Duration.ofMillis(100)).forEach(message -> apply(message, rows::put, rows::remove));
            }
        }
        return rows;
    }

    /** Writes rows, and deletes those whose value is JSON's null. Returns once Kafka has them. */
    public void write(Map<String, JsonNode> rows) {
        try (var topics = new Topics(connection)) {
            topics.createCompacted(topic);
        }
        try (var writer = new RecordWriter(connection)) {
            rows.forEach((key, value) ->
                    writer.send(new ProducerRecord<>(topic, bytes(key), value.isNull() ? null : bytes(value))));
        }
    }

    /** Passes a message on as a row, or as the deletion of one. What is no JSON counts as a deletion. */
    public static void apply(
            ConsumerRecord<byte[], byte[]> message, BiConsumer<String, JsonNode> put, Consumer<String> remove) {
        String key = message.key() == null ? "" : new String(message.key(), StandardCharsets.UTF_8);
        try {
            if (message.value() == null) {
                remove.accept(key);
            } else {
                put.accept(key, JSON.readTree(message.value()));
            }
        } catch (IOException notJson) {
            remove.accept(key);
        }
    }

    private static byte[] bytes(Object text) {
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
