package dev.breakline.cli.internal.history;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicReader;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.format.Postdated;
import dev.breakline.topics.internal.format.TickDecoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads what topics hold now. A symbol's ticks are timed to keep their partition's order, as the live job saw them. */
final class TopicTicks {
    private static final Duration POLL = Duration.ofMillis(200);

    private final LongPredicate wanted;
    private final Consumer<TimedTick> ticks;
    private final Consumer<Reject> rejects;
    private final Map<Lane, Long> reached = new HashMap<>();

    private record Lane(String topic, int partition, String symbol) {}

    TopicTicks(LongPredicate wanted, Consumer<TimedTick> ticks, Consumer<Reject> rejects) {
        this.wanted = wanted;
        this.ticks = ticks;
        this.rejects = rejects;
    }

    void read(Connection connection, List<String> topics) throws InterruptedException {
        requirePresent(connection, topics);
        var decoder = new TickDecoder(connection.input());
        try (var reader = new TopicReader(connection, topics, true)) {
            while (!reader.caughtUp()) {
                reader.poll(POLL).forEach(message -> decoder.decode(message, arrival -> add(arrival, message)));
            }
        }
    }

    private void add(Arrival arrival, ConsumerRecord<byte[], byte[]> message) {
        if (arrival instanceof Refused refused) {
            rejects.accept(refused.reject());
        } else if (arrival instanceof Tick tick && wanted.test(tick.time())) {
            var lane = new Lane(tick.source(), tick.partition(), tick.symbol());
            long sent = Postdated.is(tick, message) ? message.timestamp() * Micros.MILLISECOND : tick.time();
            ticks.accept(new TimedTick(reached.merge(lane, sent, Math::max), tick));
        }
    }

    private static void requirePresent(Connection connection, List<String> topics) {
        try (var admin = new Topics(connection)) {
            Set<String> present = admin.names();
            for (String topic : topics) {
                if (!present.contains(topic)) {
                    throw new UsageException("there is no topic " + topic + " at " + connection.servers());
                }
            }
        }
    }
}
