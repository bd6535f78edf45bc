package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.deliver.WebhookFormat;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.internal.gather.Audience;
import dev.breakline.alerts.internal.gather.Gatherer;
import dev.breakline.alerts.internal.hold.Holds;
import dev.breakline.alerts.internal.read.EarlierEvent;
import dev.breakline.alerts.internal.read.Facts;
import dev.breakline.alerts.internal.select.Selection;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.topics.internal.feeds.FeedBoard;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The stages between reading and wording, for one route: select, hold, gather. It does no I/O and has no clock. */
final class Pipeline {

    private static final Duration NOTE_EVERY = Duration.ofMinutes(10);

    private final Facts facts;
    private final Selection selection;
    private final Holds holds;
    private final Gatherer gatherer;
    private final Duration flashLife;
    private final Listener listener;
    private Instant nextNote = Instant.MIN;

    /** Hears what becomes of events. */
    interface Listener {

        /** It needs nothing more: it was unwanted, is stored with those held, or its message is done. */
        default void settled(Event event) {}

        default void held(Event event) {}

        default void note(String words) {}
    }

    Pipeline(Route route, WebhookFormat format, Facts facts, Listener listener) {
        this.facts = facts;
        this.listener = listener;
        Set<EventKind> kinds = route.kinds(format);
        flashLife = route.options().flashAge.most();
        selection = new Selection(route.options().filter, kinds, facts::scaleOf);
        holds = new Holds(
                route.options().schedule,
                route.zone(),
                now -> facts.mutesOf(route.name(), now),
                facts.feeds()::isCatchingUp);
        var audience = new Audience(
                format == WebhookFormat.JSON, format.isChat(), kinds.contains(EventKind.BREAKS), format::canRewrite);
        gatherer = new Gatherer(route.bursts(), audience, flashLife, facts::marketPartOf, listener::settled);
    }

    Holds holds() {
        return holds;
    }

    Gatherer gatherer() {
        return gatherer;
    }

    /** Takes each event once, in the order that they came. A verdict goes wherever its flash went. */
    void accept(Event event, Instant now) {
        FeedBoard.Origin origin = facts.originOf(event);
        if (origin != FeedBoard.Origin.HISTORY && selection.isForDigest(event)) {
            holds.addToDigest(event, now);
        }
        if (gatherer.followsFlash(event)) {
            gatherer.add(event, now);
            return;
        }
        Event wanted = origin == FeedBoard.Origin.HISTORY
                ? null
                : selection.select(event).orElse(null);
        if (wanted == null) {
            listener.settled(event);
        } else if (isStale(wanted, now)) {
            noteStale(wanted, origin, now);
            listener.settled(event);
        } else if (holds.holds(wanted, origin == FeedBoard.Origin.MISSED, now)) {
            listener.held(event);
            listener.settled(event);
        } else {
            gatherer.add(wanted, now);
        }
    }

    void accept(Alert.Notice notice, Instant now) {
        if (!holds.holds(notice, now)) {
            gatherer.add(notice);
        }
    }

    /**
     * Learns of an event that an earlier run handled. It is taken as sent if this route would have sent it when the job
     * wrote it.
     */
    void recall(EarlierEvent earlier) {
        Event event = earlier.event();
        if (!gatherer.followsFlash(event) && facts.originOf(event) == FeedBoard.Origin.LIVE) {
            selection
                    .select(event)
                    .filter(wanted ->
                            !isStale(wanted, earlier.writtenAt()) && !holds.wouldHold(wanted, earlier.writtenAt()))
                    .ifPresent(gatherer::recall);
        }
    }

    /** When {@link #next} will have something, if anything is waiting. It may be in the past. */
    Optional<Instant> due(Instant now) {
        return Stream.concat(gatherer.due().stream(), holds.due(now).stream()).min(Comparator.naturalOrder());
    }

    /** Whether all that is left is held for later. */
    boolean isIdle(Instant now) {
        return gatherer.due().isEmpty()
                && holds.due(now).filter(due -> !due.isAfter(now)).isEmpty();
    }

    /** The next message, if one is due. Tell it how it went before accepting or asking for more. */
    Optional<Post> next(Instant now) {
        return gatherer.next(now).or(() -> holds.next(now));
    }

    private boolean isStale(Event event, Instant now) {
        return event.kind() == EventKind.FLASHES
                && Duration.between(event.detectedAt(), now).compareTo(flashLife) > 0;
    }

    private void noteStale(Event flash, FeedBoard.Origin origin, Instant now) {
        if (origin == FeedBoard.Origin.LIVE && now.isAfter(nextNote)) {
            nextNote = now.plus(NOTE_EVERY);
            listener.note("Leaving out flashes older than --flash-max-age (%s), such as that of %s at %s."
                    .formatted(Durations.spell(flashLife), Printable.of(flash.symbol()), flash.detectedAt()));
        }
    }
}
