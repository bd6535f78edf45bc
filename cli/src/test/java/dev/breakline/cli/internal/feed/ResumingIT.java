package dev.breakline.cli.internal.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.feeds.FeedTopic;
import dev.breakline.topics.internal.feeds.FeedWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What lets a feed go on where it stopped, on a real broker. */
@Timeout(300)
class ResumingIT {
    private static final String SYMBOL = "coinbase:ABC-USD";

    @TempDir
    static Path folder;

    @AutoClose
    static EmbeddedBroker broker;

    private final Connection connection =
            Connection.to(broker.address(), UUID.randomUUID().toString());

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
    }

    @Test
    void thePlaceIsThatOfTheLastTickThoughNoStatusFollowedIt() throws Exception {
        long aMinuteAgo = Micros.of(Instant.now().minusSeconds(60));
        try (var feed = new FeedWriter(connection);
                var other = new RecordWriter(connection)) {
            feed.report(List.of(status(aMinuteAgo)));
            for (int id = 1; id <= 3; id++) {
                feed.send(tick(SYMBOL, id), new FeedPlace(id, id));
                feed.send(tick("another", id), new FeedPlace(id, 100 + id));
            }
            feed.report(List.of());
            other.send(tick(SYMBOL, 9));
            other.send(new ProducerRecord<>(
                    FeedTopic.of(connection), new byte[] {1}, "{}".getBytes(StandardCharsets.UTF_8)));
            other.flush();

            assertThat(feed.recall(Set.of(SYMBOL, "new")))
                    .isEqualTo(Map.of(SYMBOL, status(aMinuteAgo).resumingAt(new FeedPlace(3, 3))));
        }
    }

    @Test
    void aSecondFeedOfOneSymbolIsRefused() {
        try (var first = new FeedWriter(connection);
                var second = new FeedWriter(connection);
                var workers = new Workers()) {
            // Dated ahead, so that it is fresh however slow the machine.
            Runnable pulse =
                    () -> first.report(List.of(status(Micros.of(Instant.now().plusSeconds(600)))));
            pulse.run();
            workers.start("pulse", () -> {
                while (true) {
                    pulse.run();
                    Thread.sleep(100);
                }
            });
            assertThatThrownBy(() -> second.recall(Set.of(SYMBOL)))
                    .hasMessageContaining("another 'breakline feed' is sending");
        }
    }

    @Test
    void ofAFileOnlyWhatTheTopicLacksIsSent() throws Exception {
        try (var writer = new RecordWriter(connection)) {
            Stream.of(1, 2, 2).forEach(second -> writer.send(tick("A", second)));
        }
        Stream<Arrival.Tick> file = Stream.of(
                        tick("A", 1), tick("B", 1), tick("A", 2), tick("A", 2), tick("A", 2), tick("A", 3))
                .map(tick -> Arrival.Tick.of(tick, "file", 1));

        assertThat(file.filter(new UnsentTicks(connection)).map(Arrival.Tick::toRecord))
                .containsExactly(tick("B", 1), tick("A", 2), tick("A", 3));
    }

    @Test
    void aTickFromTheFutureIsSentOnceAndKeepsNoOtherBack() throws Exception {
        Tick stray = tick("A", Integer.MAX_VALUE);
        try (var writer = new RecordWriter(connection)) {
            Stream.of(tick("A", 1), stray).forEach(writer::send);
        }
        Stream<Arrival.Tick> file =
                Stream.of(tick("A", 1), tick("A", 2), stray, stray).map(tick -> Arrival.Tick.of(tick, "file", 1));

        assertThat(file.filter(new UnsentTicks(connection)).map(Arrival.Tick::toRecord))
                .containsExactly(tick("A", 2), stray);
    }

    private static FeedStatus status(long time) {
        return new FeedStatus(
                SYMBOL,
                "feed",
                time,
                5,
                Downloads.NONE.and(new Downloads.Period(0, 6, false)),
                new FeedStatus.Outage(7, "away"),
                FeedPlace.before(0),
                false);
    }

    private static Tick tick(String symbol, int second) {
        return new Tick(symbol, Instant.ofEpochSecond(second), 1.0, 1.0, null, null, null);
    }
}
