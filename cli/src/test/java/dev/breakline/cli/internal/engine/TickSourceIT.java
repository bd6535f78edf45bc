package dev.breakline.cli.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.breakline.cli.Cli;
import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job's source against what producers, retention and administrators do to its topics. */
class TickSourceIT {
    private static final String ONE_SECOND_BARS = "--bar=1s --lateness=0s";

    private static EmbeddedBroker broker;
    private static Admin admin;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path shared) {
        broker = EmbeddedBroker.start(0, shared, Map.of("num.partitions", "1"));
        admin = Admin.create(Connection.to(broker.address()).properties());
    }

    @AfterAll
    static void stop() {
        admin.close();
        broker.close();
    }

    @Test
    void neitherAnOpenTransactionNorPostdatedTicksInABacklogMakeTicksLate() throws Exception {
        Connection connection = Connection.to(broker.address(), "upstream");
        Instant then = Instant.now().minusSeconds(3_600).truncatedTo(ChronoUnit.SECONDS);
        admin.createTopics(List.of(new NewTopic(connection.ticksTopic(), 1, (short) 1)))
                .all()
                .get();
        var bytes = new ByteArraySerializer();
        var transactional = connection.properties(Map.of("transactional.id", "up", "transaction.timeout.ms", "600000"));
        try (var upstream = new KafkaProducer<>(transactional, bytes, bytes);
                var state = new StateFolder(folder)) {
            var messages = new Messages(connection);
            BiConsumer<Tick, Instant> send = (tick, sent) -> upstream.send(new ProducerRecord<>(
                    connection.ticksTopic(),
                    0,
                    sent.toEpochMilli(),
                    null,
                    messages.of(tick).value()));
            upstream.initTransactions();
            upstream.beginTransaction();
            for (int ahead : List.of(0, 1_800, 1_801, 0)) {
                send.accept(tick("POSTDATED", then.plusSeconds(ahead)), then);
            }
            send.accept(tick("HELD", then), then);
            upstream.commitTransaction();
            upstream.beginTransaction();
            send.accept(tick("HELD", then.plusMillis(500)), then);
            upstream.flush();
            try (var run = Runs.start(state, connection, ONE_SECOND_BARS)) {
                Runs.awaitCheckpoint(run);
                awaitFlushWithoutTransaction(tick("HELD", then), then);
                assertThat(Scenario.committed(connection, List.of(ResultKind.BARS)))
                        .noneMatch(bar -> ((Bar) bar).getSymbol().equals("HELD"));
                upstream.commitTransaction();
                awaitTicksInBars(connection, "HELD", 2);
                awaitTicksInBars(connection, "POSTDATED", 2);
            }
        }
        assertThat(rejects(connection)).isEmpty();

        Path out = folder.resolve("out");
        String servers = "--bootstrap-servers=" + broker.address();
        Cli.run("replay", "--topic", connection.ticksTopic(), "--bar=1s", "--out", out, servers);
        assertThat(out.resolve("rejects.jsonl")).isEmptyFile();
    }

    @Test
    void itGoesOnFromTheOldestTickAfterRetentionAndOutlivesTheDeletionOfTopics() throws Exception {
        Connection job = Connection.to(broker.address(), "job");
        String options = ONE_SECOND_BARS + " --input-pattern=venue-.*ticks --start-from=end";
        for (String venue : List.of("kept", "gone", "remade")) {
            send(venue, "BEFORE", 3);
        }
        try (var state = new StateFolder(folder)) {
            try (var run = Runs.start(state, job, options)) {
                awaitOffsets(job, 3);
                // Found later and still empty, so the connector has no offset for it.
                admin.createTopics(List.of(new NewTopic(topic("empty"), 1, (short) 1)))
                        .all()
                        .get();
                awaitOffsets(job, 4);
                run.stop();
            }
            send("kept", "KEPT", 1_000);
            admin.deleteRecords(Map.of(new TopicPartition(topic("kept"), 0), RecordsToDelete.beforeOffset(4)))
                    .all()
                    .get();
            admin.deleteTopics(List.of(topic("empty"), topic("remade"))).all().get();

            try (var run = Runs.start(state, job, options)) {
                awaitTicksInBars(job, "KEPT", 998);
                admin.deleteTopics(List.of(topic("gone"))).all().get();
                send("remade", "REMADE", 10);

                // Each symbol's last tick is in a bar that only a flush closes.
                awaitTicksInBars(job, "KEPT", 999);
                awaitTicksInBars(job, "REMADE", 10);
                assertThat(run.check().failures()).isEmpty();
            }
        }
        assertThat(admin.listTopics().names().get()).doesNotContain(topic("gone"), topic("empty"));
        assertThat(rejects(job))
                .extracting(Reject::getSource, Reject::getOffset, Reject::getDetail)
                .containsExactly(
                        tuple(topic("kept"), 3L, "lost up to 1 unread message because of the topic's retention"));
    }

    @Test
    void aFeedInTheSameProcessIsReadWholeBesidesOtherTopicsEvenFromTheEnd() throws Exception {
        Connection job = Connection.to(broker.address(), "own");
        Scenario.send(job, ticks("BEFORE", 3));
        Consumer<LiveOptions> feed = live -> {
            live.includeOwnFeed();
            Scenario.send(job, ticks("HISTORY", 3));
        };
        try (var state = new StateFolder(folder);
                var run = Runs.start(state, job, feed, ONE_SECOND_BARS, "--input-topic=other --start-from=end")) {
            awaitTicksInBars(job, "HISTORY", 2);
            assertThat(run.check().failures()).isEmpty();
        }
        assertThat(Scenario.committed(job, List.of(ResultKind.BARS)))
                .extracting(ResultKind::symbolOf)
                .containsOnly("HISTORY");
    }

    @Test
    void theBreaksTopicOfAnEarlierReleaseComesToKeepItsRecordsUnlessItsRetentionWasChosen() throws Exception {
        Connection old = Connection.to(broker.address(), "old");
        admin.createTopics(List.of(
                        new NewTopic(old.topic(ResultKind.BREAKS), 1, (short) 1),
                        new NewTopic(old.topic(ResultKind.SEGMENTS), 1, (short) 1)
                                .configs(Map.of("retention.ms", "1000"))))
                .all()
                .get();
        try (var topics = new Topics(old)) {
            Loopback.eventually().untilAsserted(() -> {
                topics.keepExisting();
                assertThat(AuthorizedKafkaIT.retention(admin, old.topic(ResultKind.BREAKS)))
                        .isEqualTo("-1");
            });
        }
        assertThat(AuthorizedKafkaIT.retention(admin, old.topic(ResultKind.SEGMENTS)))
                .isEqualTo("1000");
    }

    /** A job that starts later flushes the same bar, so only the open transaction can be holding it in the first. */
    private void awaitFlushWithoutTransaction(Tick tick, Instant sent) throws Exception {
        Connection control = Connection.to(broker.address(), "control");
        var bytes = new ByteArraySerializer();
        try (var state = new StateFolder(folder.resolve("control"));
                var run = Runs.start(state, control, ONE_SECOND_BARS);
                var producer = new KafkaProducer<>(control.properties(), bytes, bytes)) {
            byte[] value = new Messages(control).of(tick).value();
            producer.send(new ProducerRecord<>(control.ticksTopic(), 0, sent.toEpochMilli(), null, value))
                    .get();
            awaitTicksInBars(control, tick.getSymbol(), 1);
        }
    }

    private static String topic(String venue) {
        return "venue-" + venue + ".ticks";
    }

    private static void send(String venue, String symbol, int ticks) {
        Scenario.send(Connection.to(broker.address(), "venue-" + venue), ticks(symbol, ticks));
    }

    private static List<Tick> ticks(String symbol, int count) {
        return IntStream.range(0, count)
                .mapToObj(second -> tick(symbol, Scenario.START.plusSeconds(second)))
                .toList();
    }

    private static Tick tick(String symbol, Instant time) {
        return new Tick(symbol, time, 1.0, 1.0, null, null, null);
    }

    private static void awaitOffsets(Connection job, int partitions) {
        Loopback.eventually()
                .untilAsserted(() -> assertThat(admin.listConsumerGroupOffsets(job.groupId())
                                .partitionsToOffsetAndMetadata()
                                .get()
                                .keySet())
                        .filteredOn(partition -> partition.topic().endsWith(".ticks"))
                        .hasSize(partitions));
    }

    private static void awaitTicksInBars(Connection job, String symbol, long ticks) {
        Loopback.eventually()
                .untilAsserted(() -> assertThat(Scenario.committed(job, List.of(ResultKind.BARS)).stream()
                                .map(Bar.class::cast)
                                .filter(bar -> bar.getSymbol().equals(symbol))
                                .mapToLong(Bar::getTicks)
                                .sum())
                        .as(symbol)
                        .isGreaterThanOrEqualTo(ticks));
    }

    private static List<Reject> rejects(Connection job) throws InterruptedException {
        return Scenario.committed(job, List.of(ResultKind.REJECTS)).stream()
                .map(Reject.class::cast)
                .toList();
    }
}
