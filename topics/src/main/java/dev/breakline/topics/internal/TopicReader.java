package dev.breakline.topics.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads the committed messages of some topics outside any consumer group. An absent topic is an empty one. */
public final class TopicReader implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration LOOK_AGAIN = Duration.ofSeconds(2);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final List<String> topics;
    private final Map<TopicPartition, Long> unreadEnds = new HashMap<>();
    private final Duration fetchWait;
    private final CountDownLatch woken = new CountDownLatch(1);
    private long lookedAt = System.nanoTime();

    public TopicReader(Connection connection, Collection<String> topics, boolean fromBeginning) {
        this(connection, topics, fromBeginning, Duration.ZERO, Map.of());
    }

    /** With a {@code fetchWait} of zero, it is the consumer's usual one. */
    TopicReader(
            Connection connection,
            Collection<String> topics,
            boolean fromBeginning,
            Duration fetchWait,
            Map<String, String> settings) {
        this.fetchWait = fetchWait;
        this.topics = List.copyOf(topics);
        Map<String, String> all = new HashMap<>(settings);
        all.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "10000");
        all.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000");
        if (!fetchWait.isZero()) {
            all.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, String.valueOf(fetchWait.toMillis()));
        }
        consumer = connection.openConsumer(all);
        try {
            List<TopicPartition> partitions = partitions(PATIENCE);
            consumer.assign(partitions);
            unreadEnds.putAll(consumer.endOffsets(partitions, PATIENCE));
            if (!fromBeginning) {
                unreadEnds.forEach(consumer::seek);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Before the first poll: goes on from where an earlier reader stopped. */
    void resumeAt(Map<TopicPartition, Long> positions) {
        positions.forEach((partition, position) -> {
            if (consumer.assignment().contains(partition)) {
                consumer.seek(partition, position);
            }
        });
    }

    /** Before the first poll: where each partition will be read from. */
    Map<TopicPartition, Long> positions() {
        return consumer.assignment().stream().collect(Collectors.toMap(each -> each, consumer::position));
    }

    /** Before the first poll: leaves about the last {@code messages} of a topic to read, shared by its partitions. */
    public void skipToLast(String topic, long messages) {
        List<TopicPartition> partitions = unreadEnds.keySet().stream()
                .filter(partition -> partition.topic().equals(topic))
                .toList();
        consumer.beginningOffsets(partitions).forEach((partition, beginning) -> {
            long end = Objects.requireNonNull(unreadEnds.get(partition));
            consumer.seek(partition, Math.max(beginning, end - messages / partitions.size()));
        });
    }

    /** Before the first poll: goes back to the messages that Kafka took from this time on. */
    public void goBackTo(Instant time) {
        long millis = Math.max(0, time.toEpochMilli());
        consumer.offsetsForTimes(unreadEnds.keySet().stream().collect(Collectors.toMap(each -> each, each -> millis)))
                .forEach((partition, first) -> {
                    if (first != null) {
                        consumer.seek(partition, first.offset());
                    }
                });
    }

    /** Returns the next messages, or none after the wait. It outlives a broker's restart. */
    public List<ConsumerRecord<byte[], byte[]>> poll(Duration wait) throws InterruptedException {
        assignNewPartitions();
        List<ConsumerRecord<byte[], byte[]>> messages = new ArrayList<>();
        if (consumer.assignment().isEmpty()) {
            woken.await(wait.toMillis(), TimeUnit.MILLISECONDS);
        } else {
            consumer.poll(wait).forEach(messages::add);
        }
        return messages;
    }

    /** Ends a wait on another thread, perhaps with Kafka's {@code WakeupException}. The reader is then only to be closed. */
    void wake() {
        woken.countDown();
        consumer.wakeup();
    }

    /** Whether everything that was committed when the reader opened has been returned. */
    public boolean caughtUp() {
        unreadEnds.entrySet().removeIf(end -> consumer.position(end.getKey()) >= end.getValue());
        return unreadEnds.isEmpty();
    }

    @Override
    public void close() {
        // Kafka's client refuses to close on a thread that has been interrupted.
        boolean interrupted = Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void assignNewPartitions() {
        if (System.nanoTime() - lookedAt < LOOK_AGAIN.toNanos()) {
            return;
        }
        try {
            // The broker answers only after the fetch that it is keeping.
            Duration patience = LOOK_AGAIN.plus(fetchWait);
            List<TopicPartition> partitions = partitions(patience);
            if (!consumer.assignment().containsAll(partitions)) {
                consumer.assign(partitions);
                // The next fetch would leave out a partition that has no position yet.
                partitions.forEach(partition -> consumer.position(partition, patience));
            }
        } catch (TimeoutException brokerAway) {
            // Look again later.
        }
        lookedAt = System.nanoTime();
    }

    private List<TopicPartition> partitions(Duration patience) {
        return topics.stream()
                .flatMap(topic -> consumer.partitionsFor(topic, patience).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
    }
}
