package dev.breakline.alerts.internal.event;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What one message has to say, before it is put into words. */
public sealed interface Alert {

    /** Two smaller alerts that together say the same; none if it cannot be divided. */
    default List<Alert> halves() {
        return List.of();
    }

    /**
     * An event, or several of one kind that came together.
     *
     * @param earlier by an event's key, those that people were already sent and that it follows
     */
    record News(List<Event> events, Map<String, List<Event>> earlier) implements Alert {

        public News {
            events = events.stream().sorted(Event.GREATEST_FIRST).toList();
        }

        public News(List<Event> events) {
            this(events, Map.of());
        }

        public Event greatest() {
            return events.get(0);
        }

        public List<Event> earlierThan(Event event) {
            return earlier.getOrDefault(event.key(), List.of());
        }

        /** Whether it should make a sound. */
        public boolean alarms() {
            return events.stream().anyMatch(event -> event.outranks(earlierThan(event)));
        }

        public Instant lastDetected() {
            return Collections.max(events.stream().map(Event::detectedAt).toList());
        }

        @Override
        public List<Alert> halves() {
            int middle = events.size() / 2;
            return middle == 0
                    ? List.of()
                    : List.of(
                            new News(events.subList(0, middle), earlier),
                            new News(events.subList(middle, events.size()), earlier));
        }
    }

    /**
     * A message that was sent, as it should read now.
     *
     * @param latest for each of its events, the verdict or move that has taken its place, or else the event itself
     */
    record Revision(News original, List<Event> latest) implements Alert {}

    /**
     * Word of something that is no event, such as a feed that is down.
     *
     * @param resolves whether it ends the earlier notice of the same id
     */
    record Notice(String id, String headline, String details, boolean resolves) implements Alert {}

    /**
     * What was kept back between two times.
     *
     * @param subject a mute's pattern; otherwise empty
     * @param events greatest first
     * @param omitted how many lesser ones there was no room for
     */
    record Summary(
            Occasion occasion,
            String subject,
            Instant from,
            Instant until,
            List<Event> events,
            int omitted,
            List<Notice> notices)
            implements Alert {}

    /** Why there is a summary. */
    enum Occasion {
        QUIET_HOURS,
        ABSENCE,
        MUTE,
        DIGEST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
