package dev.breakline.alerts.internal;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Tracks which breaks are still owed to the webhook, and from that how far each partition may be committed. */
final class Ledger {
    /** An at-least-once job repeats its breaks since its last checkpoint, which are far fewer. */
    private static final int IDS_REMEMBERED = 100_000;

    private record Place(TopicPartition partition, long offset) {}

    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Place> owed = new HashMap<>();
    private final Map<TopicPartition, Long> readTo = new HashMap<>();

    /** Notes a break as owed, and says whether it is new. */
    boolean owe(String id, TopicPartition partition, long offset) {
        if (!seen.add(id)) {
            return false;
        }
        if (seen.size() > IDS_REMEMBERED) {
            seen.remove(seen.iterator().next());
        }
        owed.put(id, new Place(partition, offset));
        return true;
    }

    void readTo(TopicPartition partition, long nextOffset) {
        readTo.put(partition, nextOffset);
    }

    void settle(String id) {
        owed.remove(id);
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
