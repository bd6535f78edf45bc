package dev.breakline.cli.internal.feed;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicReader;
import dev.breakline.topics.internal.format.TickDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Of a file's ticks in time order, lets through those that come after what the topic already holds of their symbol. */
final class UnsentTicks implements Predicate<Tick> {
    private final Map<String, Newest> bySymbol = new HashMap<>();

    /** A symbol's latest time, and how many ticks have it. */
    private record Newest(long time, long ticks) {
        Newest and(Newest other) {
            return time == other.time ? new Newest(time, ticks + other.ticks) : time > other.time ? this : other;
        }
    }

    UnsentTicks(Connection connection) throws InterruptedException {
        var decoder = new TickDecoder(connection.input());
        long now = Micros.of(Instant.now());
        try (var reader = new TopicReader(connection, List.of(connection.ticksTopic()), true)) {
            while (!reader.caughtUp()) {
                reader.poll(Duration.ofMillis(200))
                        .forEach(message -> decoder.decode(message, arrival -> {
                            if (arrival instanceof Tick tick && tick.time() <= now) {
                                bySymbol.merge(tick.symbol(), new Newest(tick.time(), 1), Newest::and);
                            }
                        }));
            }
        }
    }

    @Override
    public boolean test(Tick tick) {
        Newest sent = bySymbol.get(tick.symbol());
        if (sent == null || tick.time() != sent.time) {
            return sent == null || tick.time() > sent.time;
        }
        bySymbol.put(tick.symbol(), new Newest(sent.time, sent.ticks - 1));
        return sent.ticks <= 0;
    }
}
