package dev.breakline.topics.internal.feeds;

import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.common.Workers;
import dev.breakline.ingest.internal.tick.FeedStatus;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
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
    private final Instant opened;

    /** A feed that has been down long enough to tell of. The cause is safe to print. */
    public record DownFeed(String symbol, Instant since, String cause) {}

    /** An empty board. Outages count from {@code opened} at the earliest, which gives a feed time to start as well. */
    public FeedBoard(Instant opened) {
        this.opened = opened;
    }

    /** Returns a board that knows what the topic holds now. It stays empty for a user who may not read that topic. */
    public static FeedBoard follow(Connection connection) throws InterruptedException {
        var board = new FeedBoard(Instant.now());
        TopicReader reader;
        try {
            reader = new TopicReader(connection, List.of(FeedTopic.of(connection)), true);
        } catch (AuthorizationException e) {
            return board;
        }
        while (!reader.caughtUp()) {
            board.read(reader);
        }
        board.workers.start("feed-board", () -> {
            try (reader) {
                while (true) {
                    board.read(reader);
                }
            }
        });
        return board;
    }

    public void put(FeedStatus status) {
        latest.put(status.symbol(), status);
    }

    public Map<String, FeedStatus> statuses() {
        return Map.copyOf(latest);
    }

    /** Whether something detected at this time happened while the symbol was watched, and not in downloaded history. */
    public boolean isNews(String symbol, Instant detectedAt) {
        FeedStatus status = latest.get(symbol);
        return status == null || detectedAt.isAfter(Micros.toInstant(status.historyUntil()));
    }

    public boolean isUp(String symbol, Instant now) {
        FeedStatus status = latest.get(symbol);
        return status != null && status.outage() == null && !isOlder(status.time(), OVERDUE, now);
    }

    /** In the order of their symbols. */
    public List<DownFeed> down(Instant now) {
        return latest.values().stream()
                .filter(status -> !status.retired() && !isOlder(status.time(), FeedStatus.GIVEN_UP_AFTER, now))
                .filter(status -> isOlder(Math.max(status.upAt(), Micros.of(opened)), NEWS_AFTER, now))
                .map(status -> new DownFeed(status.symbol(), Micros.toInstant(status.upAt()), cause(status, now)))
                .toList();
    }

    @Override
    public void close() {
        workers.close();
    }

    private void read(TopicReader reader) throws InterruptedException {
        reader.poll(POLL).forEach(message -> FeedTopic.read(message).ifPresent(this::put));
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
