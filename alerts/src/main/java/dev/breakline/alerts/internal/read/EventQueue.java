package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.format.UndecodableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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

/**
 * The events that a route has yet to deliver. Its place is a consumer group's offsets, kept in Kafka. It reads every
 * kind, wanted or not, so that a kind which is asked for later starts from then.
 */
public final class EventQueue implements AutoCloseable {
    private static final Duration COMMIT_PATIENCE = Duration.ofSeconds(5);

    private final Connection connection;
    private final Quarantine quarantine;
    private final Map<String, EventKind> kinds = new LinkedHashMap<>();
    private final ResultDecoder decoder;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Offsets offsets = new Offsets();
    private final Map<TopicPartition, Long> unreadEnds = new HashMap<>();
    private final Map<TopicPartition, Long> firstPlaces = new HashMap<>();
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();

    public EventQueue(Connection connection, String group, Quarantine quarantine) {
        this.connection = connection;
        this.quarantine = quarantine;
        try (var topics = new Topics(connection)) {
            topics.create(List.of(connection.topic(ResultKind.BREAKS)));
            for (EventKind kind : EventKind.values()) {
                String topic = connection.topic(kind.result());
                if (Topics.allowed(() -> topics.create(List.of(topic)))) {
                    kinds.put(topic, kind);
                }
            }
        }
        decoder = new ResultDecoder(
                connection, kinds.values().stream().map(EventKind::result).toList());
        consumer = connection.openConsumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                group,
                // With one static member, a restart takes over at once, and a second process cannot silently take half
                // the partitions.
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                "sender",
                ConsumerConfig.GROUP_PROTOCOL_CONFIG,
                "classic",
                // Nothing is polled while a webhook is down, however long that is.
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                String.valueOf(Duration.ofDays(20).toMillis()),
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                String.valueOf(connection.longFetchWait().toMillis()),
                ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                "10000"));
    }

    /** Those that Kafka's rights let it read. */
    public Collection<EventKind> kinds() {
        return kinds.values();
    }

    /**
     * Resumes where the group stopped, and returns the last flashes and moves before that place. A new group's start is
     * committed at once, so a crash cannot move it.
     */
    public List<EarlierEvent> join(boolean fromBeginning) throws InterruptedException {
        Map<TopicPartition, Long> recallUntil = new HashMap<>();
        for (Map.Entry<String, EventKind> topic : kinds.entrySet()) {
            Set<TopicPartition> partitions = partitions(topic.getKey());
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            Map<TopicPartition, OffsetAndMetadata> places = new HashMap<>(consumer.committed(partitions));
            places.values().removeIf(Objects::isNull);
            unreadEnds.putAll(ends);
            if (places.isEmpty()) {
                firstPlaces.putAll(fromBeginning ? consumer.beginningOffsets(partitions) : ends);
            } else if (topic.getValue() == EventKind.FLASHES || topic.getValue() == EventKind.MOVES) {
                places.forEach((partition, place) -> recallUntil.put(partition, place.offset()));
            }
        }
        if (firstPlaces.keySet().equals(unreadEnds.keySet())) {
            consumer.commitSync(Offsets.committable(firstPlaces));
        }
        List<EarlierEvent> earlier = EarlierEvent.read(connection, recallUntil, decoder).stream()
                .filter(recalled -> offsets.see(recalled.event()))
                .toList();
        consumer.subscribe(kinds.keySet(), new Assignment());
        return earlier;
    }

    /**
     * Returns the next events that are no repeats, or none after the wait. Each is owed until it is {@link #settled}.
     * Flashes keep coming while there is no room for the rest.
     */
    public List<Event> poll(Duration wait, boolean hasRoom) {
        if (hasRoom) {
            consumer.resume(consumer.paused());
        } else {
            consumer.pause(consumer.assignment().stream()
                    .filter(partition -> kinds.get(partition.topic()) != EventKind.FLASHES)
                    .toList());
        }
        ConsumerRecords<byte[], byte[]> messages = consumer.poll(wait);
        List<Event> events = new ArrayList<>();
        for (String topic : kinds.keySet()) {
            for (ConsumerRecord<byte[], byte[]> message : messages.records(topic)) {
                if (!quarantine.isBlocked()) {
                    read(message).ifPresent(events::add);
                }
            }
        }
        if (!quarantine.isBlocked()) {
            quarantine.setAside();
            messages.nextOffsets().forEach((partition, next) -> offsets.readTo(partition, next.offset()));
        }
        return events;
    }

    public boolean isBlocked() {
        return quarantine.isBlocked();
    }

    /**
     * Throws if reading has stopped at a message that cannot be decoded. Call it once the events before that message
     * are settled and committed.
     */
    public void requireUnblocked() {
        quarantine.requireUnblocked();
    }

    public void settled(Event event) {
        offsets.settle(event);
    }

    /** Commits up to the first event still owed, and says whether it could. If not, a later commit makes up for it. */
    public boolean commit() {
        Map<TopicPartition, OffsetAndMetadata> points = offsets.restartPoints();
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
    public boolean caughtUp() {
        unreadEnds
                .entrySet()
                .removeIf(end -> consumer.assignment().contains(end.getKey())
                        && consumer.position(end.getKey()) >= end.getValue());
        return unreadEnds.isEmpty();
    }

    @Override
    public void close() {
        // No commit is under way, so all that it could wait for is the end of a fetch.
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private Optional<Event> read(ConsumerRecord<byte[], byte[]> message) {
        try {
            Event event = Event.of(decoder.decode(message));
            quarantine.sawReadable();
            var partition = new TopicPartition(message.topic(), message.partition());
            offsets.readTo(partition, message.offset() + 1);
            if (offsets.see(event)) {
                offsets.owe(event, partition, message.offset());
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

    /** Starts a topic that is new to the group, as after an upgrade. */
    private final class Assignment implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            for (TopicPartition partition : partitions) {
                Long first = firstPlaces.remove(partition);
                if (first != null) {
                    consumer.seek(partition, first);
                    offsets.readTo(partition, first);
                }
            }
            // A restart inherits the member's old partitions, whatever it has asked for since.
            Set<String> assigned =
                    consumer.assignment().stream().map(TopicPartition::topic).collect(Collectors.toSet());
            if (!assigned.containsAll(kinds.keySet())) {
                consumer.enforceRebalance();
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
    }
}
