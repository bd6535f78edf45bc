package dev.breakline.alerts.internal.route;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.deliver.Delivery;
import dev.breakline.alerts.internal.deliver.RefusedFile;
import dev.breakline.alerts.internal.deliver.Webhook;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.internal.read.Facts;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.topics.internal.mutes.Mute;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.lang3.ObjectUtils;
import picocli.CommandLine;

/** All of a route but Kafka, on a clock that moves only when something waits. */
final class RouteRig {

    final List<Duration> waits = new ArrayList<>();
    final List<String> said = new ArrayList<>();
    final Set<String> owed = new HashSet<>();
    final List<Mute> mutes = new ArrayList<>();
    final FeedBoard feeds = FeedBoard.empty();
    final Facts facts = new Facts(
            feeds,
            time -> mutes.stream().filter(mute -> mute.until().isAfter(time)).toList());
    final Problems problems = new Problems(said::add);
    final Pipeline pipeline;
    final Delivery delivery;
    Instant now = SampleResults.time(0).plusSeconds(2);
    int stopAtWait = Integer.MAX_VALUE;

    /** The arguments are options of {@code alert}, to which it adds flashes. */
    RouteRig(Path refused, String... arguments) {
        this(
                refused,
                false,
                Stream.concat(Stream.of("--flashes"), Stream.of(arguments)).toArray(String[]::new));
    }

    RouteRig(Path refused, boolean inWatch, String... arguments) {
        var options = new RouteOptions();
        new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
        Route route = Route.of(options, inWatch, Map.of());
        Webhook webhook = route.webhook();
        pipeline = new Pipeline(route, webhook.format(), facts, new Pipeline.Listener() {
            @Override
            public void settled(Event event) {
                assertThat(owed.remove(event.key()))
                        .as("%s is settled once", event.key())
                        .isTrue();
            }

            @Override
            public void note(String words) {
                said.add(words);
            }
        });
        delivery = new Delivery(
                webhook,
                route.composer(facts, webhook.format(), said::add),
                new Delivery.Policy(new RefusedFile(refused), options.giveUpAfter, inWatch),
                () -> now,
                this::pause,
                new RouteLog(route, new RouteLog.Console(said::add, said::add, problems)));
    }

    RouteRig read(SpecificRecord... records) {
        for (SpecificRecord record : records) {
            Event event = Event.of(record);
            owed.add(event.key());
            pipeline.accept(event, now);
        }
        return this;
    }

    /** How much longer the service wants to be left alone. */
    Duration rest() {
        return Duration.between(now, ObjectUtils.max(now, delivery.restUntil()));
    }

    /** Sends what may go without any wait. */
    void sendDue() throws InterruptedException {
        while (rest().isZero()) {
            Optional<Post> post = pipeline.next(now);
            if (post.isEmpty() || !delivery.deliver(post.get())) {
                return;
            }
        }
    }

    /** Sends all but what is held back. */
    void sendAll() throws InterruptedException {
        while (!pipeline.isIdle(now)) {
            now = ObjectUtils.max(now, pipeline.due(now).orElseThrow(), delivery.restUntil());
            sendDue();
        }
        assertThat(owed).as("events that were never settled").isEmpty();
    }

    /** Lets time pass, and sends each message when it is due. */
    void sendUntil(Instant end) throws InterruptedException {
        for (Instant due = now; !due.isAfter(end); due = pipeline.due(now).orElse(Instant.MAX)) {
            now = ObjectUtils.max(now, due, delivery.restUntil());
            sendDue();
        }
        now = ObjectUtils.max(now, end);
    }

    private boolean pause(Duration wait) {
        now = now.plus(wait);
        waits.add(wait);
        return waits.size() >= stopAtWait;
    }
}
