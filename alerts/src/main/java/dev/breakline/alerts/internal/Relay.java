package dev.breakline.alerts.internal;

import java.time.Duration;
import java.util.Optional;
import org.apache.commons.lang3.ObjectUtils;

/** Takes events from the queue to the courier, and commits each only once it is settled. */
record Relay(EventQueue queue, Triage triage, Agenda agenda, Courier courier, Courier.Pause stop) {
    private static final Duration POLL = Duration.ofMillis(200);

    void run(boolean exitAtEnd) throws InterruptedException {
        while (!stop.await(Duration.ZERO)) {
            // Reading goes on while the service makes us wait, so that a flash can still go first.
            Duration wait = ObjectUtils.max(agenda.untilDue().orElse(POLL), courier.rest());
            boolean readsOn = !queue.isBlocked() && !(exitAtEnd && queue.caughtUp());
            if (readsOn) {
                queue.poll(ObjectUtils.min(wait, POLL), !agenda.isFull(), triage::admit)
                        .forEach(agenda::add);
            } else if (stop.await(wait)) {
                return;
            }
            Errand errand = courier.rest().isZero() ? agenda.next() : null;
            if (errand != null) {
                Optional<Courier.Fate> outcome = courier.settle(errand);
                if (outcome.isEmpty()) {
                    return;
                }
                agenda.done(errand, outcome.get());
            }
            agenda.takeSettled().forEach(queue::settled);
            if (queue.commit() && !readsOn && agenda.untilDue().isEmpty()) {
                queue.requireUnblocked();
                return;
            }
        }
    }
}
