package dev.breakline.web.internal.report;

import dev.breakline.alerts.internal.event.Event;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.avro.specific.SpecificRecord;

/** The greatest events of one kind, and how many there were in all. */
final class GreatestEvents {
    private final Queue<Event> kept = new PriorityQueue<>(Event.GREATEST_FIRST.reversed());
    private final int room;
    private long total;

    GreatestEvents(int room) {
        this.room = room;
    }

    void add(SpecificRecord record) {
        total++;
        kept.add(Event.of(record));
        if (kept.size() > room) {
            kept.remove();
        }
    }

    /** Greatest first. */
    List<Event> events() {
        return kept.stream().sorted(Event.GREATEST_FIRST).toList();
    }

    long total() {
        return total;
    }
}
