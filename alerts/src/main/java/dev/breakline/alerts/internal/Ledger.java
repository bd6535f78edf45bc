package dev.breakline.alerts.internal;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Tracks which events are still owed to the webhook, and from that how far each partition may be committed. */
final class Ledger {
    /** An at-least-once job repeats its events since its last checkpoint, which are far fewer. */
    private static final int IDS_REMEMBERED = 100_000;

    private record Place(TopicPartition partition, long offset) {}

    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Place> owed = new HashMap<>();
    private final Map<TopicPartition, Long> readTo = new HashMap<>();

    /** Notes an event, and says whether it is new. */
    boolean see(SpecificRecord event) {
        boolean isNew = seen.add(key(event));
        if (seen.size() > IDS_REMEMBERED) {
            seen.remove(seen.iterator().next());
        }
        return isNew;
    }

    void owe(SpecificRecord event, TopicPartition partition, long offset) {
        owed.put(key(event), new Place(partition, offset));
    }

    void readTo(TopicPartition partition, long nextOffset) {
        readTo.put(partition, nextOffset);
    }

    void settle(SpecificRecord event) {
        owed.remove(key(event));
    }

    /** Where a restart must read from so as to miss nothing. */
    Map<TopicPartition, OffsetAndMetadata> restartPoints() {
        Map<TopicPartition, Long> points = new HashMap<>(readTo);
        owed.values().forEach(place -> points.merge(place.partition(), place.offset(), Math::min));
        return committable(points);
    }

    // A verdict has its flash's id.
    private static String key(SpecificRecord event) {
        return event instanceof Flash flash ? flash.getStatus() + " " + flash.getId() : ((Break) event).getId();
    }

    static Map<TopicPartition, OffsetAndMetadata> committable(Map<TopicPartition, Long> offsets) {
        return offsets.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, offset -> new OffsetAndMetadata(offset.getValue())));
    }
}
