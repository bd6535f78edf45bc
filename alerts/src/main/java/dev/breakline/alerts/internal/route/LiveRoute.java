package dev.breakline.alerts.internal.route;

import dev.breakline.alerts.internal.deliver.Delivery;
import dev.breakline.alerts.internal.deliver.Webhook;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.internal.gather.Gatherer;
import dev.breakline.alerts.internal.read.EarlierEvent;
import dev.breakline.alerts.internal.read.EventQueue;
import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.alerts.internal.read.Quarantine;
import dev.breakline.alerts.internal.read.Watchdog;
import dev.breakline.alerts.internal.words.message.Composer;
import dev.breakline.topics.internal.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.lang3.ObjectUtils;

/** Runs one route on Kafka. An event's offset is committed only once it is delivered, set aside or stored as held. */
record LiveRoute(Route route, LiveFacts live, RouteLog log, Routes.Mode mode, Delivery.Pause stop) {

    private static final Duration POLL = Duration.ofSeconds(1);

    /** Sends until asked to stop. It calls {@code joined} once it will miss no event. */
    void run(Runnable joined) throws InterruptedException {
        Connection connection = live.connection();
        Webhook webhook = route.webhook();
        RouteOptions options = route.options();
        var quarantine = new Quarantine(route.refused(), options.setAsideUnreadable, log::note);
        try (var queue = new EventQueue(connection, connection.prefix() + ".alert." + route.name(), quarantine)) {
            List<EarlierEvent> earlier = queue.join(options.fromBeginning);
            joined.run();
            var pipeline = new Pipeline(route, webhook.format(), live.facts(), listener(queue));
            var store = new HeldStore(connection, route.name(), log);
            store.restore(pipeline.holds(), Instant.now());
            Delivery delivery = delivery(webhook);
            live.catchUp();
            earlier.forEach(pipeline::recall);
            announce(webhook, queue);
            relay(queue, pipeline, store, delivery);
        }
    }

    private void relay(EventQueue queue, Pipeline pipeline, HeldStore store, Delivery delivery)
            throws InterruptedException {
        Predicate<String> heard =
                symbol -> route.wantsSymbol(symbol) && !pipeline.holds().isMuted(symbol, Instant.now());
        var watchdog = new Watchdog(live, log.problems(), heard, route.options().silenceAfter, route.zone());
        Gatherer gatherer = pipeline.gatherer();
        while (!stop.await(Duration.ZERO)) {
            // Reading goes on while the service makes us wait, so that a flash can still go first.
            Duration wait = until(pipeline.due(Instant.now()).orElse(Instant.MAX), delivery);
            boolean readsOn = !queue.isBlocked() && !(mode == Routes.Mode.TO_THE_END && queue.caughtUp());
            if (readsOn) {
                queue.poll(wait, !gatherer.isFull()).forEach(event -> pipeline.accept(event, Instant.now()));
            } else {
                gatherer.hurry();
                stop.await(wait);
            }
            Instant now = Instant.now();
            if (mode != Routes.Mode.TO_THE_END) {
                watchdog.look(now).forEach(notice -> pipeline.accept(notice, now));
            }
            Optional<Post> post = delivery.restUntil().isAfter(now) ? Optional.empty() : pipeline.next(now);
            if (post.isPresent() && !delivery.deliver(post.get())) {
                return;
            }
            store.save(pipeline.holds());
            if (queue.commit() && !readsOn && pipeline.isIdle(now)) {
                queue.requireUnblocked();
                return;
            }
        }
    }

    private static Duration until(Instant due, Delivery delivery) {
        Instant now = Instant.now();
        return Duration.between(now, ObjectUtils.min(ObjectUtils.max(due, delivery.restUntil(), now), now.plus(POLL)));
    }

    private Delivery delivery(Webhook webhook) {
        Composer composer = route.composer(live.facts(), webhook.format(), log::note);
        var flash = new Alert.News(List.of(Event.of(new MadeUpEvent(Instant.now()).flash())));
        webhook.rehearse(composer.message(flash, Instant.now()));
        var policy = new Delivery.Policy(route.refused(), route.options().giveUpAfter, mode.retries(route));
        return new Delivery(webhook, composer, policy, InstantSource.system(), stop, log);
    }

    private void announce(Webhook webhook, EventQueue queue) {
        Set<EventKind> kinds = route.kinds(webhook.format());
        log.clear("reading");
        log.note("Sending the " + EventKind.spell(kinds) + " of " + live.connection() + " to " + webhook + ".");
        kinds.removeAll(queue.kinds());
        if (!kinds.isEmpty()) {
            log.report("rights", "cannot send " + EventKind.spell(kinds) + ": Kafka's rights leave out their topics");
        }
    }

    private Pipeline.Listener listener(EventQueue queue) {
        return new Pipeline.Listener() {
            @Override
            public void settled(Event event) {
                queue.settled(event);
            }

            @Override
            public void held(Event event) {
                log.held();
            }

            @Override
            public void note(String words) {
                log.note(words);
            }
        };
    }
}
