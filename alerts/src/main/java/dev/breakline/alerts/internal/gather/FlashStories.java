package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.core.internal.common.BoundedMap;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Remembers the latest flashes that people were sent, so that what follows finds the message that it belongs to. */
final class FlashStories {

    private static final int MOST_REMEMBERED = 20_000;

    record Told(Event flash, Story.Line line) {}

    private final Set<String> unsent = new HashSet<>();
    private final Map<String, Told> toldById = new BoundedMap<>(MOST_REMEMBERED);
    private final Map<String, Told> lastBySymbol = new BoundedMap<>(MOST_REMEMBERED);
    private final Map<String, List<String>> flashIdsByBreak = new BoundedMap<>(MOST_REMEMBERED);
    private final Map<String, Event> breaksRead = new BoundedMap<>(MOST_REMEMBERED);

    /** A flash is about to be sent. */
    void expect(Event flash) {
        unsent.add(flash.id());
    }

    void done(Alert.News flashes, Post.Outcome outcome, Instant now) {
        flashes.events().forEach(flash -> unsent.remove(flash.id()));
        if (outcome.delivered()) {
            var story = new Story();
            story.posted(flashes, outcome.receipt(), now);
            for (Event flash : flashes.events()) {
                var told = new Told(flash, story.begin(flash));
                toldById.put(flash.id(), told);
                lastBySymbol.put(flash.symbol(), told);
            }
        }
    }

    /**
     * Notes a break or a verdict, and says whether it decides a flash that was sent, or will be. The two are on
     * different topics, so either may be read first.
     */
    boolean follows(Event event) {
        if (event.kind() == EventKind.BREAKS) {
            breaksRead.put(event.id(), event);
            return flashIdsByBreak.containsKey(event.id());
        }
        boolean isVerdict = event.isFlash(FlashStatus.CONFIRMED) || event.isFlash(FlashStatus.WITHDRAWN);
        boolean known = isVerdict && (toldById.containsKey(event.id()) || unsent.contains(event.id()));
        if (known && event.record() instanceof Flash verdict && verdict.getBreakId() != null) {
            flashIdsByBreak
                    .computeIfAbsent(verdict.getBreakId(), id -> new ArrayList<>())
                    .add(verdict.getId());
        }
        return known;
    }

    /** The event if it is a break, or the break that it names if that has been read. */
    @Nullable
    Event breakOf(Event event) {
        return event.record() instanceof Flash verdict ? breaksRead.get(verdict.getBreakId()) : event;
    }

    /** Whether it must wait for its flash to go first. */
    boolean isEarly(Event event) {
        return flashIds(event).stream().anyMatch(unsent::contains);
    }

    /** The flashes that were sent and that this break or verdict decides. */
    List<Told> decidedBy(Event event) {
        return flashIds(event).stream()
                .map(toldById::get)
                .filter(Objects::nonNull)
                .toList();
    }

    Optional<Told> lastOf(String symbol) {
        return Optional.ofNullable(lastBySymbol.get(symbol));
    }

    /** Writes a break or a verdict into its stories, and returns those. A move says more, so it keeps its line. */
    List<Story> conclude(Event event, Audience audience) {
        List<Told> open =
                decidedBy(event).stream().filter(told -> !told.line.holdsMove()).toList();
        Event word = event.isFlash(FlashStatus.WITHDRAWN) ? event : breakOf(event);
        if (word != null) {
            open.forEach(told -> told.line.write(audience.grade(word, told.flash)));
        }
        return open.stream().map(told -> told.line.story()).toList();
    }

    private List<String> flashIds(Event event) {
        return event.kind() == EventKind.FLASHES
                ? List.of(event.id())
                : flashIdsByBreak.getOrDefault(event.id(), List.of());
    }
}
