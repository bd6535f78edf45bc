package dev.breakline.alerts.internal;

import dev.breakline.ingest.internal.common.FailureException;
import dev.breakline.schemas.Break;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;

/** The committed breaks that a sender has yet to deliver. Its place is a consumer group's offsets, kept in Kafka. */
public final class BreakQueue implements AutoCloseable {
    private static final Duration COMMIT_PATIENCE = Duration.ofSeconds(5);

    private final String topic;
    private final Predicate<Break> wanted;
    private final Quarantine quarantine;
    private final RecordDecoder decoder;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Ledger ledger = new Ledger();
    private final Map<TopicPartition, Long> unreadEnds = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

    public BreakQueue(Connection connection, String group, Predicate<Break> wanted, Quarantine quarantine) {
        topic = connection.topic(ResultKind.BREAKS);
        this.wanted = wanted;
        this.quarantine = quarantine;
        decoder = new RecordDecoder(connection.output(), Break.class, Break.getClassSchema());
        try (var topics = new Topics(connection)) {
            topics.create(List.of(topic));
        }
        consumer = connection.openConsumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                group,
                // One seat: a restart takes it at once, and a second sender cannot quietly take half the symbols.
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                "sender",
                ConsumerConfig.GROUP_PROTOCOL_CONFIG,
                "classic",
                // Nothing is polled while a webhook is down, however long that is.
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                String.valueOf(Duration.ofDays(20).toMillis()),
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                "10000"));
    }

    /** Resumes where the group stopped. A new group's start is committed at once, so a crash cannot move it. */
    public void join(boolean fromBeginning) throws InterruptedException {
        Set<TopicPartition> partitions = partitions();
        unreadEnds.putAll(consumer.endOffsets(partitions));
        if (consumer.committed(partitions).values().stream().allMatch(Objects::isNull)) {
            consumer.commitSync(Ledger.committable(fromBeginning ? consumer.beginningOffsets(partitions) : unreadEnds));
        }
        consumer.subscribe(List.of(topic));
    }

    /** Returns the next wanted breaks, or none after the wait. Each is owed until it is {@link #settled}. */
    List<Break> poll(Duration wait) {
        ConsumerRecords<byte[], byte[]> messages = consumer.poll(wait);
        List<Break> breaks = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> message : messages) {
            if (!quarantine.isBlocked()) {
                read(message, breaks);
            }
        }
        if (!quarantine.isBlocked()) {
            quarantine.setAside();
            messages.nextOffsets().forEach((partition, next) -> ledger.readTo(partition, next.offset()));
        }
        return breaks;
    }

    /** Throws if a message bars the way. Call it once the breaks before that message are settled and committed. */
    void requireUnblocked() {
        quarantine.requireUnblocked();
    }

    void settled(Alert alert) {
        alert.breaks().forEach(found -> ledger.settle(found.getId()));
    }

    /** Commits up to the first break still owed, and says whether it could. If not, a later commit makes up for it. */
    boolean commit() {
        Map<TopicPartition, OffsetAndMetadata> points = ledger.restartPoints();
        try {
            if (!points.equals(committed)) {
                consumer.commitSync(points, COMMIT_PATIENCE);
                committed = points;
            }
            return true;
        } catch (RetriableException | CommitFailedException | RebalanceInProgressException e) {
            return false;
        }
    }

    /** Whether everything that was committed when it joined has been read. */
    boolean caughtUp() {
        unreadEnds
                .entrySet()
                .removeIf(end -> consumer.assignment().contains(end.getKey())
                        && consumer.position(end.getKey()) >= end.getValue());
        return unreadEnds.isEmpty();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(COMMIT_PATIENCE));
    }

    private void read(ConsumerRecord<byte[], byte[]> message, List<Break> breaks) {
        try {
            var found = (Break) decoder.decode(Objects.requireNonNullElse(message.value(), new byte[0]));
            quarantine.sawReadable();
            var partition = new TopicPartition(topic, message.partition());
            if (wanted.test(found) && ledger.owe(found.getId(), partition, message.offset())) {
                breaks.add(found);
            }
            ledger.readTo(partition, message.offset() + 1);
        } catch (UndecodableException e) {
            quarantine.sawUnreadable(message, e);
        }
    }

    // A topic made a moment ago may not be known to every broker yet.
    private Set<TopicPartition> partitions() throws InterruptedException {
        for (int attempt = 0; attempt < 100; attempt++) {
            Set<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .collect(Collectors.toSet());
            if (!partitions.isEmpty()) {
                return partitions;
            }
            Thread.sleep(200);
        }
        throw new FailureException("Kafka shows no partition of " + topic);
    }
}
