package dev.breakline.alerts.internal.read;

import dev.breakline.core.internal.common.Problems;
import dev.breakline.schemas.Bar;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultDecoder;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.TopicFollower;
import dev.breakline.topics.internal.feeds.FeedBoard;
import dev.breakline.topics.internal.mutes.Mutes;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** Keeps {@link Facts} up to date from Kafka, in the background. Messages go out without those that it cannot get. */
public final class LiveFacts implements AutoCloseable {

    private static final long BARS_AT_START = 200_000;
    private static final long ATTRIBUTIONS_AT_START = 50_000;

    /** Bars only give the charts, so a message does not wait long for them. */
    private static final Duration BARS_PATIENCE = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Connection connection;
    private final FeedBoard feeds;
    private final Mutes mutes;
    private final Facts facts;
    private final TopicFollower bars;
    private final TopicFollower companions;
    private volatile Instant lastBarAt = Instant.now();

    /** It keeps the closes of the {@code charted} symbols. */
    public LiveFacts(Connection connection, Predicate<String> charted, Problems problems) {
        this.connection = connection;
        feeds = FeedBoard.follow(connection, problems);
        mutes = new Mutes(connection, problems);
        facts = new Facts(feeds, mutes::inForce);
        bars = follow("bars", Map.of(ResultKind.BARS, BARS_AT_START), Map.of(), problems, record -> {
            lastBarAt = Instant.now();
            if (charted.test(((Bar) record).getSymbol())) {
                facts.add(record);
            }
        });
        // A transaction commits in one partition after another, so an event could be read before its attribution or
        // scale. These are therefore read uncommitted. That is safe, since one that is rolled back is written again
        // unchanged.
        companions = follow(
                "attributions and scales",
                Map.of(ResultKind.ATTRIBUTIONS, ATTRIBUTIONS_AT_START, ResultKind.SCALES, TopicFollower.ALL),
                Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted"),
                problems,
                facts::add);
    }

    public Connection connection() {
        return connection;
    }

    public Facts facts() {
        return facts;
    }

    /** Waits, though not for ever, until it knows what the topics hold now. */
    public void catchUp() throws InterruptedException {
        feeds.catchUp(PATIENCE);
        mutes.catchUp(PATIENCE);
        companions.catchUp(PATIENCE);
        bars.catchUp(BARS_PATIENCE);
    }

    /** By the wall clock. Empty while the bars cannot be read, which says nothing about the job. */
    Optional<Instant> lastBarAt() {
        return bars.failure() == null ? Optional.of(lastBarAt) : Optional.empty();
    }

    @Override
    public void close() {
        try (feeds;
                mutes;
                bars) {
            companions.close();
        }
    }

    private TopicFollower follow(
            String name,
            Map<ResultKind, Long> backlogs,
            Map<String, String> settings,
            Problems problems,
            Consumer<SpecificRecord> listener) {
        var decoder = new ResultDecoder(connection, backlogs.keySet());
        Map<String, Long> byTopic = new HashMap<>();
        backlogs.forEach((kind, backlog) -> byTopic.put(connection.topic(kind), backlog));
        return new TopicFollower(
                connection,
                new TopicFollower.Subscription(name, byTopic, settings),
                messages -> decoder.decode(messages, unreadable -> {}).forEach(listener),
                problems);
    }
}
