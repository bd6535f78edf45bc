package dev.breakline.job.internal.kafka;

import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Proves, by asking the broker for its end offsets, up to what wall-clock time everything sent to a reader's partitions
 * has been read. That time stands still while the job is behind or the broker is away, so neither looks like a silent
 * market.
 */
final class BacklogProbe implements AutoCloseable {
    /** How soon the source must notice a new partition. */
    static final Duration DISCOVERY = Duration.ofSeconds(3);

    private static final Logger LOG = LoggerFactory.getLogger(BacklogProbe.class);
    private static final long PERIOD_MILLIS = 500;
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    /** After a start, an outage or a new partition, producers and the source get this long to find their feet. */
    private static final long SETTLE_MILLIS = 8_000;

    private static final int MOST_MARKS = 64;

    private final Connection connection;
    private final LongConsumer onReadThrough;
    private final Thread thread = new Thread(this::run, "breakline-backlog-probe");
    private final Map<TopicPartition, AtomicLong> positions = new ConcurrentHashMap<>();
    private final Map<TopicPartition, Long> lastPositions = new HashMap<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private volatile long readThrough = System.currentTimeMillis();
    private List<Object> layout = List.of();
    private long steadySince;
    private long lastAnswer;

    BacklogProbe(Connection connection, LongConsumer onReadThrough) {
        this.connection = connection;
        this.onReadThrough = onReadThrough;
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /** Returns the offset to read next, which the reader sets once a message has gone downstream. */
    AtomicLong watch(TopicPartition partition, long start) {
        return positions.computeIfAbsent(partition, unwatched -> new AtomicLong(Math.max(0, start)));
    }

    /** The age of the oldest message that may be unread. */
    long lagMillis() {
        return System.currentTimeMillis() - readThrough;
    }

    @Override
    public void close() throws InterruptedException {
        thread.interrupt();
        thread.join(PATIENCE.toMillis());
    }

    private void run() {
        try (KafkaConsumer<byte[], byte[]> kafka = connection.openConsumer(Map.of(
                ConsumerConfig.METADATA_MAX_AGE_CONFIG, "1000",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "50",
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, "16384"))) {
            while (!Thread.currentThread().isInterrupted()) {
                probe(kafka);
                Thread.sleep(PERIOD_MILLIS);
            }
        } catch (InterruptedException | InterruptException closing) {
            LOG.debug("The backlog probe stops");
        }
    }

    private void probe(KafkaConsumer<byte[], byte[]> kafka) {
        long now = System.currentTimeMillis();
        try {
            mark(kafka, now);
            while (!marks.isEmpty() && isRead(kafka, marks.getFirst())) {
                readThrough = marks.removeFirst().time;
            }
            positions.forEach((partition, position) -> lastPositions.put(partition, position.get()));
            if (readThrough - steadySince >= SETTLE_MILLIS) {
                onReadThrough.accept(readThrough);
            }
        } catch (InterruptException closing) {
            throw closing;
        } catch (KafkaException e) {
            LOG.warn("No end offsets from Kafka; open bars wait: {}", e.toString());
            lastAnswer = 0;
        }
    }

    private void mark(KafkaConsumer<byte[], byte[]> kafka, long now) {
        Set<TopicPartition> partitions = Set.copyOf(positions.keySet());
        Map<TopicPartition, Long> ends = kafka.endOffsets(partitions, PATIENCE);
        if (partitions.isEmpty()) {
            // A reader that has no partitions yet must still hear from the broker.
            kafka.endOffsets(Set.of(new TopicPartition(connection.topic(ResultKind.BARS), 0)), PATIENCE);
        }
        int existing = partitions.stream()
                .map(TopicPartition::topic)
                .distinct()
                .mapToInt(topic -> kafka.partitionsFor(topic, PATIENCE).size())
                .sum();
        List<Object> seen = List.of(partitions, existing);
        if (!seen.equals(layout) || now - lastAnswer > PATIENCE.toMillis()) {
            steadySince = System.currentTimeMillis();
        }
        layout = seen;
        lastAnswer = now;
        if (marks.size() == MOST_MARKS) {
            marks.removeLast();
        }
        marks.addLast(new Mark(now, ends));
    }

    private boolean isRead(KafkaConsumer<byte[], byte[]> kafka, Mark mark) {
        for (Map.Entry<TopicPartition, Long> end : mark.ends.entrySet()) {
            long position = watch(end.getKey(), 0).get();
            boolean resting = lastPositions.getOrDefault(end.getKey(), -1L) == position;
            if (position < end.getValue()
                    && !(resting && holdsNothing(kafka, end.getKey(), position, end.getValue()))) {
                return false;
            }
        }
        return true;
    }

    // Transaction markers, aborted messages and deleted ones take offsets that no reader is ever given.
    private boolean holdsNothing(KafkaConsumer<byte[], byte[]> kafka, TopicPartition partition, long from, long end) {
        kafka.assign(Set.of(partition));
        kafka.seek(partition, from);
        for (int attempt = 0; attempt < 20; attempt++) {
            List<ConsumerRecord<byte[], byte[]>> messages =
                    kafka.poll(Duration.ofMillis(20)).records(partition);
            long next = messages.isEmpty()
                    ? kafka.position(partition, PATIENCE)
                    : messages.get(0).offset();
            if (next >= end) {
                watch(partition, 0).compareAndSet(from, end);
                return true;
            }
            if (!messages.isEmpty()) {
                break;
            }
        }
        return false;
    }

    private record Mark(long time, Map<TopicPartition, Long> ends) {}
}
