package dev.breakline.alerts.internal.read;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.core.internal.common.BoundedMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Tracks which events are still owed to the webhook, and from that how far each partition may be committed. */
final class Offsets {
    /** An at-least-once job repeats its events since its last checkpoint, which are far fewer. */
    private static final int IDS_REMEMBERED = 100_000;

    private record Place(TopicPartition partition, long offset) {}

    private final Set<String> seen = Collections.newSetFromMap(new BoundedMap<>(IDS_REMEMBERED));
    private final Map<String, Place> owed = new HashMap<>();
    private final Map<TopicPartition, Long> readTo = new HashMap<>();

    /** Notes an event, and says whether it is new. */
    boolean see(Event event) {
        return seen.add(event.key());
    }

    void owe(Event event, TopicPartition partition, long offset) {
        owed.put(event.key(), new Place(partition, offset));
    }

    void readTo(TopicPartition partition, long nextOffset) {
        readTo.put(partition, nextOffset);
    }

    void settle(Event event) {
        owed.remove(event.key());
    }

    /** Where a restart must read from so as to miss nothing. */
    Map<TopicPartition, OffsetAndMetadata> restartPoints() {
        Map<TopicPartition, Long> points = new HashMap<>(readTo);
        owed.values().forEach(place -> points.merge(place.partition(), place.offset(), Math::min));
        return committable(points);
    }

    static Map<TopicPartition, OffsetAndMetadata> committable(Map<TopicPartition, Long> offsets) {
        return offsets.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, offset -> new OffsetAndMetadata(offset.getValue())));
    }
}
