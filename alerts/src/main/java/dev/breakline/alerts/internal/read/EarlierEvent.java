package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * An event that a route handled before it last stopped, with the time at which the job wrote it. Routes store no such
 * history, so it is read back from Kafka.
 */
public record EarlierEvent(Event event, Instant writtenAt) {

    private static final int EACH_PARTITION = 1_000;
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** Reads the last ones before the given offsets, flashes first. What cannot be decoded was set aside then. */
    static List<EarlierEvent> read(Connection connection, Map<TopicPartition, Long> ends, ResultDecoder decoder) {
        List<EarlierEvent> earlier = new ArrayList<>();
        Instant deadline = Instant.now().plus(PATIENCE);
        try (KafkaConsumer<byte[], byte[]> consumer = connection.openConsumer()) {
            consumer.assign(ends.keySet());
            ends.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - EACH_PARTITION)));
            while (Instant.now().isBefore(deadline)
                    && ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<byte[], byte[]> message : consumer.poll(Duration.ofMillis(100))) {
                    if (message.offset()
                            < ends.getOrDefault(new TopicPartition(message.topic(), message.partition()), 0L)) {
                        Instant writtenAt = Instant.ofEpochMilli(message.timestamp());
                        decoder.decode(List.of(message), unreadable -> {})
                                .forEach(record -> earlier.add(new EarlierEvent(Event.of(record), writtenAt)));
                    }
                }
            }
        }
        earlier.sort(Comparator.comparing(each -> each.event.kind()));
        return earlier;
    }
}
