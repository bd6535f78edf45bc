package dev.breakline.alerts.internal;

import dev.breakline.schemas.Flash;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads again the last flashes that a sender dealt with before it stopped, which it keeps nowhere else. */
final class EarlierFlashes {
    private static final int EACH_PARTITION = 1_000;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private EarlierFlashes() {}

    /** Hands over those before the given offsets, in order, each with when it was written. */
    static void read(Connection connection, Map<TopicPartition, Long> ends, BiConsumer<Flash, Instant> listener) {
        var decoder = new RecordDecoder(connection.output(), Flash.class, Flash.getClassSchema());
        Instant deadline = Instant.now().plus(PATIENCE);
        try (KafkaConsumer<byte[], byte[]> consumer = connection.openConsumer()) {
            consumer.assign(ends.keySet());
            ends.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - EACH_PARTITION)));
            while (Instant.now().isBefore(deadline)
                    && ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                ConsumerRecords<byte[], byte[]> messages = consumer.poll(Duration.ofMillis(100));
                ends.forEach((partition, end) -> messages.records(partition).stream()
                        .filter(message -> message.offset() < end)
                        .forEach(message -> decode(decoder, message, listener)));
            }
        }
    }

    private static void decode(
            RecordDecoder decoder, ConsumerRecord<byte[], byte[]> message, BiConsumer<Flash, Instant> listener) {
        try {
            var flash = (Flash) decoder.decode(Objects.requireNonNullElse(message.value(), new byte[0]));
            listener.accept(flash, Instant.ofEpochMilli(message.timestamp()));
        } catch (UndecodableException setAsideThen) {
            // The earlier run has kept it.
        }
    }
}
