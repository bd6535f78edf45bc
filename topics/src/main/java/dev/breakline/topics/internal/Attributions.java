package dev.breakline.topics.internal;

import dev.breakline.schemas.Attribution;
import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the attribution of a break that has just been read. Not thread-safe.
 *
 * <p>A transaction reaches its partitions one after another, so this reads uncommitted records: by the time a break can
 * be read, its attribution has been written. One that was rolled back is written again, the same.
 */
public final class Attributions implements AutoCloseable {
    private static final int MOST_REMEMBERED = 50_000;
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration REST_AFTER_FAILURE = Duration.ofSeconds(30);

    private final Connection connection;
    private final RecordDecoder decoder;
    private final Map<String, Attribution> byBreak = new LinkedHashMap<>();
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private Instant restUntil = Instant.MIN;

    /** Touches Kafka only when it is first asked. */
    public Attributions(Connection connection) {
        this.connection = connection;
        decoder = new RecordDecoder(connection.output(), Attribution.class, Attribution.getClassSchema());
    }

    /** Returns null if the break has none, or if Kafka will not say: a break is worth telling without. */
    public @Nullable Attribution of(String breakId) {
        if (!byBreak.containsKey(breakId) && Instant.now().isAfter(restUntil)) {
            try {
                readToEnd();
            } catch (KafkaException awayOrForbidden) {
                restUntil = Instant.now().plus(REST_AFTER_FAILURE);
            }
        }
        return byBreak.get(breakId);
    }

    @Override
    public void close() {
        if (consumer != null) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void readToEnd() {
        if (consumer == null) {
            consumer = connection.openConsumer(Map.of(
                    ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted",
                    // A fetch that waits for more would hold up the next question.
                    ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "10"));
        }
        KafkaConsumer<byte[], byte[]> kafka = consumer;
        List<TopicPartition> partitions =
                kafka.partitionsFor(connection.topic(ResultKind.ATTRIBUTIONS), PATIENCE).stream()
                        .map(info -> new TopicPartition(info.topic(), info.partition()))
                        .toList();
        kafka.assign(partitions);
        Map<TopicPartition, Long> ends = kafka.endOffsets(partitions, PATIENCE);
        ends.forEach((partition, end) -> {
            long oldestWanted = end - MOST_REMEMBERED / partitions.size();
            if (kafka.position(partition, PATIENCE) < oldestWanted) {
                kafka.seek(partition, oldestWanted);
            }
        });
        Instant deadline = Instant.now().plus(PATIENCE);
        while (Instant.now().isBefore(deadline)
                && ends.entrySet().stream().anyMatch(end -> kafka.position(end.getKey(), PATIENCE) < end.getValue())) {
            kafka.poll(POLL).forEach(this::remember);
        }
    }

    private void remember(ConsumerRecord<byte[], byte[]> message) {
        try {
            var part = (Attribution) decoder.decode(Objects.requireNonNullElse(message.value(), new byte[0]));
            byBreak.put(part.getBreakId(), part);
        } catch (UndecodableException foreign) {
            return;
        }
        if (byBreak.size() > MOST_REMEMBERED) {
            byBreak.remove(byBreak.keySet().iterator().next());
        }
    }
}
