package dev.breakline.topics.internal.feeds;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;

/** The latest status of every feed, kept up to date in the background. */
public final class FeedBoard implements AutoCloseable {
    /** A shorter outage is repaired without a word. */
    public static final Duration NEWS_AFTER = Duration.ofMinutes(1);

    private static final Duration POLL = Duration.ofMillis(200);
    /** A feed that has missed this many pulses is not running. */
    private static final Duration OVERDUE = FeedStatus.PULSE.multipliedBy(10);

    private final Map<String, FeedStatus> latest = new ConcurrentSkipListMap<>();
    private final Workers workers = new Workers();
    private final CountDownLatch filled;
    private volatile boolean denied;

    /** A feed that is down. The cause is safe to print. */
    public record DownFeed(String symbol, Instant since, String cause) {}

    private FeedBoard(boolean filling) {
        filled = new CountDownLatch(filling ? 1 : 0);
    }

    /** Returns a board that knows only what is {@link #put} on it. */
    public static FeedBoard empty() {
        return new FeedBoard(false);
    }

    /** Returns a board that fills from the topic. */
    public static FeedBoard follow(Connection connection) {
        var board = new FeedBoard(true);
        board.workers.start("feed-board", () -> board.keepReading(connection));
        return board;
    }

    /** Waits until it knows what the topic held at the start. False means that the user may not read that topic. */
    public boolean awaitFilled() throws InterruptedException {
        filled.await();
        return !denied;
    }

    public void put(FeedStatus status) {
        latest.put(status.symbol(), status);
    }

    public Map<String, FeedStatus> statuses() {
        return Map.copyOf(latest);
    }

    /** Whether something detected at this time happened while the symbol was watched, and not in downloaded history. */
    public boolean isNews(String symbol, Instant detectedAt) {
        long time = Micros.of(detectedAt);
        return latest.values().stream().noneMatch(status -> status.isHistory(symbol, time));
    }

    public boolean isUp(String symbol, Instant now) {
        FeedStatus status = latest.get(symbol);
        return status != null && status.outage() == null && !isOlder(status.time(), OVERDUE, now);
    }

    /** The feeds that have been down for at least so long, in the order of their symbols. */
    public List<DownFeed> down(Instant now, Duration atLeast) {
        if (filled.getCount() > 0) {
            return List.of(); // what has been read so far is old
        }
        return latest.values().stream()
                .filter(status -> !status.retired() && !isOlder(status.time(), FeedStatus.GIVEN_UP_AFTER, now))
                .filter(status -> !isUp(status.symbol(), now))
                .filter(status -> isOlder(status.upAt(), atLeast, now))
                .map(status -> new DownFeed(status.symbol(), Micros.toInstant(status.upAt()), cause(status, now)))
                .toList();
    }

    @Override
    public void close() {
        workers.close();
    }

    private void keepReading(Connection connection) throws InterruptedException {
        while (!denied) {
            try (var reader = new TopicReader(connection, List.of(FeedTopic.of(connection)), true)) {
                while (true) {
                    if (reader.caughtUp()) {
                        filled.countDown();
                    }
                    reader.poll(POLL).forEach(message -> FeedTopic.read(message).ifPresent(this::put));
                }
            } catch (AuthorizationException e) {
                // Rights that were given for release 1.0 do not name this topic.
                denied = true;
                filled.countDown();
            } catch (KafkaException e) {
                Thread.sleep(FeedStatus.PULSE.toMillis());
            }
        }
    }

    private static String cause(FeedStatus status, Instant now) {
        FeedStatus.Outage outage = status.outage();
        return outage == null || isOlder(status.time(), OVERDUE, now)
                ? "the feed is not running, or cannot reach Kafka"
                : Printable.of(outage.cause());
    }

    private static boolean isOlder(long time, Duration age, Instant now) {
        return time <= Micros.of(now.minus(age));
    }
}
