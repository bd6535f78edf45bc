package dev.breakline.topics.internal.feeds;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.core.internal.common.Wakefulness;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.TopicFollower;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest status of every feed, kept up to date in the background. */
public final class FeedBoard implements AutoCloseable {
    /** A shorter outage is repaired without telling anyone. */
    public static final Duration NEWS_AFTER = Duration.ofMinutes(1);

    /** A feed that has sent no status for this long is not running. */
    private static final Duration OVERDUE = FeedStatus.PULSE.multipliedBy(10);

    private final Map<String, FeedStatus> latest = new ConcurrentSkipListMap<>();
    private final Wakefulness wakefulness = new Wakefulness();
    private final Workers workers = new Workers();
    private @Nullable TopicFollower follower;

    /** A feed that is down. The cause is safe to print. */
    public record DownFeed(String symbol, Instant since, String cause) {}

    /** How an event came to be known. */
    public enum Origin {
        /** It happened while the symbol was watched. */
        LIVE,
        /** It happened during an absence, and was found in the download that filled the gap. */
        MISSED,
        /** It is in a new instrument's first download. */
        HISTORY
    }

    private FeedBoard() {}

    /** Returns a board that knows only what is {@link #put} on it. */
    public static FeedBoard empty() {
        return new FeedBoard();
    }

    /** Returns a board that fills from the topic. */
    public static FeedBoard follow(Connection connection, Problems problems) {
        var board = new FeedBoard();
        board.follower = new TopicFollower(
                connection,
                new TopicFollower.Subscription("feeds' statuses", Map.of(FeedTopic.of(connection), TopicFollower.ALL)),
                messages -> messages.forEach(message -> FeedTopic.read(message).ifPresent(board::put)),
                problems);
        board.workers.start("wakefulness", () -> {
            while (true) {
                board.wakefulness.look(Instant.now());
                Thread.sleep(1_000);
            }
        });
        return board;
    }

    /** Waits, at most this long, until it knows what the topic holds now. */
    public void catchUp(Duration patience) throws InterruptedException {
        if (follower != null) {
            follower.catchUp(patience);
        }
    }

    public void put(FeedStatus status) {
        latest.put(status.symbol(), status);
    }

    /**
     * How something that was detected at this time came to be known. A market's, spread's or ratio's event is history
     * only if it is so for every member, and else missed if any member missed that time.
     */
    public Origin originOf(String symbol, Instant detectedAt) {
        long time = Micros.of(detectedAt);
        FeedStatus own = latest.get(symbol);
        if (own != null) {
            return originOf(own, time);
        }
        Set<Origin> members = membersOf(symbol)
                .filter(member -> !member.retired() || time <= member.time())
                .map(member -> time <= member.history().joinedAt(symbol) ? Origin.HISTORY : originOf(member, time))
                .collect(Collectors.toSet());
        if (members.contains(Origin.MISSED)) {
            return Origin.MISSED;
        }
        return members.equals(Set.of(Origin.HISTORY)) ? Origin.HISTORY : Origin.LIVE;
    }

    /** Whether some running feed is still fetching what it missed. The job sees those ticks a little later. */
    public boolean isCatchingUp(Instant now) {
        return latest.values().stream()
                .filter(status -> status.downloading() && !isOlder(status.time(), OVERDUE, now))
                .anyMatch(status -> status.completeThrough() < status.history().missedUntil());
    }

    /**
     * The end of the last stretch that a symbol, or a series' members, missed. The job has worked through it once the
     * symbol has a bar that ends later, which a symbol without trades may take long to get.
     */
    public Optional<Instant> missedUntil(String symbol) {
        return Stream.concat(Stream.ofNullable(latest.get(symbol)), membersOf(symbol))
                .map(status -> status.history().missedUntil())
                .filter(until -> until > 0)
                .max(Comparator.naturalOrder())
                .map(Micros::toInstant);
    }

    public boolean isUp(String symbol, Instant now) {
        FeedStatus status = latest.get(symbol);
        return status != null && status.outage() == null && !isOlder(status.time(), OVERDUE, now);
    }

    /** The feeds that have been down for at least so long, in the order of their symbols. After a sleep of this
     * process, the time counts from its waking.
     */
    public List<DownFeed> down(Instant now, Duration atLeast) {
        if (follower != null
                && (!follower.isFilled() || wakefulness.look(now).plus(atLeast).isAfter(now))) {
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
        Optional.ofNullable(follower).ifPresent(TopicFollower::close);
    }

    private Stream<FeedStatus> membersOf(String series) {
        return latest.values().stream()
                .filter(status -> status.history().series().contains(series));
    }

    private static Origin originOf(FeedStatus status, long time) {
        return status.history()
                .covering(time)
                .map(period -> period.missed() ? Origin.MISSED : Origin.HISTORY)
                .orElse(Origin.LIVE);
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
