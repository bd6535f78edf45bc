package dev.breakline.alerts.internal;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.schemas.Flash;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.format.RecordDecoder;
import dev.breakline.topics.internal.format.UndecodableException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;

/** The breaks and flashes that a sender has yet to deliver. Its place is a consumer group's offsets, kept in Kafka. */
final class EventQueue implements AutoCloseable {
    private static final Duration COMMIT_PATIENCE = Duration.ofSeconds(5);

    private final Connection connection;
    private final Quarantine quarantine;
    private final Map<String, RecordDecoder> decoders = new LinkedHashMap<>();
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Ledger ledger = new Ledger();
    private final Map<TopicPartition, Long> unreadEnds = new HashMap<>();
    private final Map<TopicPartition, Long> firstPlaces = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

    /** Of the events that come together, those of the first kind are read first. */
    EventQueue(Connection connection, String group, List<ResultKind> kinds, Quarantine quarantine) {
        this.connection = connection;
        this.quarantine = quarantine;
        for (ResultKind kind : kinds) {
            decoders.put(connection.topic(kind), new RecordDecoder(connection.output(), kind.type(), kind.schema()));
        }
        try (var topics = new Topics(connection)) {
            topics.create(decoders.keySet());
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

    /**
     * Resumes where the group stopped. A new group's start is committed at once, so a crash cannot move it.
     *
     * @param earlier hears the last flashes before that place, and when each was written
     */
    void join(boolean fromBeginning, BiConsumer<Flash, Instant> earlier) throws InterruptedException {
        Map<TopicPartition, Long> flashPlaces = new HashMap<>();
        for (String topic : decoders.keySet()) {
            Set<TopicPartition> partitions = partitions(topic);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            Map<TopicPartition, OffsetAndMetadata> places = new HashMap<>(consumer.committed(partitions));
            places.values().removeIf(Objects::isNull);
            unreadEnds.putAll(ends);
            if (places.isEmpty()) {
                firstPlaces.putAll(fromBeginning ? consumer.beginningOffsets(partitions) : ends);
            } else if (topic.equals(connection.topic(ResultKind.FLASHES))) {
                places.forEach((partition, place) -> flashPlaces.put(partition, place.offset()));
            }
        }
        if (firstPlaces.keySet().equals(unreadEnds.keySet())) {
            consumer.commitSync(Ledger.committable(firstPlaces));
        }
        if (!flashPlaces.isEmpty()) {
            EarlierFlashes.read(connection, flashPlaces, (flash, writtenAt) -> {
                if (ledger.see(flash)) {
                    earlier.accept(flash, writtenAt);
                }
            });
        }
        consumer.subscribe(decoders.keySet(), new Seat());
    }

    /**
     * Returns the next events that are new and admitted, or none after the wait. Each is owed until it is {@link
     * #settled}. Flashes keep coming while there is no room for breaks.
     */
    List<SpecificRecord> poll(Duration wait, boolean roomForBreaks, Predicate<SpecificRecord> admits) {
        if (roomForBreaks) {
            consumer.resume(consumer.paused());
        } else {
            String breaks = connection.topic(ResultKind.BREAKS);
            consumer.pause(consumer.assignment().stream()
                    .filter(partition -> partition.topic().equals(breaks))
                    .toList());
        }
        ConsumerRecords<byte[], byte[]> messages = consumer.poll(wait);
        List<SpecificRecord> events = new ArrayList<>();
        decoders.forEach((topic, decoder) -> {
            for (ConsumerRecord<byte[], byte[]> message : messages.records(topic)) {
                if (!quarantine.isBlocked()) {
                    read(decoder, message, admits).ifPresent(events::add);
                }
            }
        });
        if (!quarantine.isBlocked()) {
            quarantine.setAside();
            messages.nextOffsets().forEach((partition, next) -> ledger.readTo(partition, next.offset()));
        }
        return events;
    }

    boolean isBlocked() {
        return quarantine.isBlocked();
    }

    /** Throws if a message bars the way. Call it once the events before that message are settled and committed. */
    void requireUnblocked() {
        quarantine.requireUnblocked();
    }

    void settled(SpecificRecord event) {
        ledger.settle(event);
    }

    /** Commits up to the first event still owed, and says whether it could. If not, a later commit makes up for it. */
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

    private Optional<SpecificRecord> read(
            RecordDecoder decoder, ConsumerRecord<byte[], byte[]> message, Predicate<SpecificRecord> admits) {
        try {
            SpecificRecord event = decoder.decode(Objects.requireNonNullElse(message.value(), new byte[0]));
            quarantine.sawReadable();
            var partition = new TopicPartition(message.topic(), message.partition());
            ledger.readTo(partition, message.offset() + 1);
            if (ledger.see(event) && admits.test(event)) {
                ledger.owe(event, partition, message.offset());
                return Optional.of(event);
            }
        } catch (UndecodableException e) {
            quarantine.sawUnreadable(message, e);
        }
        return Optional.empty();
    }

    // A topic made a moment ago may not be known to every broker yet.
    private Set<TopicPartition> partitions(String topic) throws InterruptedException {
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

    /** Starts a topic that is new to the group, as when a sender first asks for flashes. */
    private final class Seat implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            for (TopicPartition partition : partitions) {
                Long first = firstPlaces.remove(partition);
                if (first != null) {
                    consumer.seek(partition, first);
                    ledger.readTo(partition, first);
                }
            }
            // A restart inherits its seat's old partitions, whatever it has asked for since.
            Set<String> assigned =
                    consumer.assignment().stream().map(TopicPartition::topic).collect(Collectors.toSet());
            if (!assigned.containsAll(decoders.keySet())) {
                consumer.enforceRebalance();
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
    }
}
