package dev.breakline.alerts.internal.gather;

import dev.breakline.alerts.internal.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;

/** Lets a flash go at once, and gathers those that come on its heels. */
final class FlashPacer {
    /** After a lone flash the wait is short, so that an unrelated one is hardly held up. */
    private static final Duration TOGETHER = Duration.ofMillis(200);

    private final Bursts bursts;
    private final Deque<Event> waiting = new ArrayDeque<>();
    private Instant heldUntil = Instant.MIN;
    private boolean hasLeader;

    FlashPacer(Bursts bursts) {
        this.bursts = bursts;
    }

    void add(Event flash, Instant now) {
        hasLeader |= waiting.isEmpty() && !now.isBefore(heldUntil);
        waiting.add(flash);
    }

    /** When the next message may go, if there is one. */
    Optional<Instant> due() {
        return waiting.isEmpty() ? Optional.empty() : Optional.of(heldUntil);
    }

    /** The flashes of the next message; none if it is not due. */
    List<Event> take(Instant now) {
        if (waiting.isEmpty() || now.isBefore(heldUntil)) {
            return List.of();
        }
        if (!bursts.folds()) {
            return List.of(waiting.removeFirst());
        }
        if (hasLeader) {
            hasLeader = false;
            heldUntil = now.plus(ObjectUtils.min(TOGETHER, bursts.patience()));
            return List.of(waiting.removeFirst());
        }
        List<Event> gathered = List.copyOf(waiting);
        waiting.clear();
        heldUntil = now.plus(gathered.size() > 1 ? bursts.patience() : ObjectUtils.min(TOGETHER, bursts.patience()));
        return gathered;
    }
}
