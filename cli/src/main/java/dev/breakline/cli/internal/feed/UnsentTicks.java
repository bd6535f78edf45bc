package dev.breakline.cli.internal.feed;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicReader;
import dev.breakline.topics.internal.format.TickDecoder;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Filters a file's ticks, in time order, down to those that are newer than their symbol's last tick on the topic. A
 * tick on the topic with a wrong future date hides only its own copy, or it would hide every tick up to that date.
 */
final class UnsentTicks implements Predicate<Tick> {
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    private final Map<String, Newest> bySymbol = new HashMap<>();
    private final Map<Moment, Integer> postdated = new HashMap<>();

    private record Moment(String symbol, long time) {}

    /** A symbol's latest time, and how many ticks have it. */
    private record Newest(long time, long ticks) {
        Newest and(Newest other) {
            return time == other.time ? new Newest(time, ticks + other.ticks) : time > other.time ? this : other;
        }
    }

    UnsentTicks(Connection connection) throws InterruptedException {
        var decoder = new TickDecoder(connection.input());
        try (var reader = new TopicReader(connection, List.of(connection.ticksTopic()), true)) {
            while (!reader.caughtUp()) {
                reader.poll(Duration.ofMillis(200))
                        .forEach(message -> decoder.decode(message, arrival -> {
                            if (arrival instanceof Tick tick) {
                                count(tick, message.timestamp());
                            }
                        }));
            }
        }
    }

    @Override
    public boolean test(Tick tick) {
        if (postdated.computeIfPresent(
                        new Moment(tick.symbol(), tick.time()), (moment, left) -> left > 0 ? left - 1 : null)
                != null) {
            return false;
        }
        Newest sent = bySymbol.get(tick.symbol());
        if (sent == null || tick.time() != sent.time) {
            return sent == null || tick.time() > sent.time;
        }
        bySymbol.put(tick.symbol(), new Newest(sent.time, sent.ticks - 1));
        return sent.ticks <= 0;
    }

    private void count(Tick tick, long timestamp) {
        long now = System.currentTimeMillis();
        long sentAt = timestamp > 0 ? Math.min(timestamp, now) : now;
        if (Micros.toMillis(tick.time()) > sentAt + CLOCK_SKEW.toMillis()) {
            postdated.merge(new Moment(tick.symbol(), tick.time()), 1, Integer::sum);
        } else {
            bySymbol.merge(tick.symbol(), new Newest(tick.time(), 1), Newest::and);
        }
    }
}
