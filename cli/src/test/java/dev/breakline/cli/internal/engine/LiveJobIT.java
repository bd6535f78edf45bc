package dev.breakline.cli.internal.engine;

import static dev.breakline.cli.Scenario.BARS;
import static dev.breakline.cli.Scenario.ticks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.RejectReason;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole job on the embedded cluster and a real broker, against a replay of the same ticks. */
class LiveJobIT {
    private static final int SURE = BARS - 2;

    private static EmbeddedBroker broker;
    private static List<SpecificRecord> undisturbed;
    private static List<SpecificRecord> flashes;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path shared) throws Exception {
        broker = EmbeddedBroker.start(0, shared.resolve("kafka"));
        Path replayed = Scenario.replayed(shared, ticks(0, BARS));
        undisturbed = Scenario.results(replayed);
        flashes = Scenario.results(replayed, List.of(ResultKind.FLASHES));
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void aBreaksAttributionIsFoundThoughItIsNotCommittedYet() throws Exception {
        Connection connection = Connection.to(broker.address(), "parts");
        Properties transactional = connection.properties(Map.of("transactional.id", "market"));
        try (var live = new LiveFacts(connection, symbol -> true, new Problems(unsaid -> {}));
                var topics = new Topics(connection);
                var job = new KafkaProducer<>(transactional, new ByteArraySerializer(), new ByteArraySerializer())) {
            assertThat(live.facts().marketPartOf("US-1")).isNull();
            topics.create(connection.marketTopics());
            job.initTransactions();
            job.beginTransaction();
            for (String id : List.of("US-1", "US-2")) {
                var part = new Attribution(id, "US", "US", Scenario.START, 100.0, -0.02, null, 50, 3, 47);
                job.send(new Messages(connection).of(part)).get();
                live.catchUp();
                assertThat(live.facts().marketPartOf(id)).isEqualTo(part);
            }
        }
    }

    @Test
    void theFlashesOfTheReplayAreReadableWhileAllElseAwaitsACheckpoint() throws Exception {
        Connection connection = Connection.to(broker.address(), "flashes");
        Scenario.send(connection, ticks(0, BARS));
        try (var state = new StateFolder(folder.resolve("state"));
                var run = Runs.start(state, connection, "--checkpoint-every=7m")) {
            await().atMost(Product.PATIENCE)
                    .untilAsserted(() -> assertThat(Scenario.comparable(
                                    Scenario.committed(connection, List.of(ResultKind.FLASHES)), SURE))
                            .isNotEmpty()
                            .isEqualTo(Scenario.comparable(flashes, SURE)));
            assertThat(run.check().failures()).isEmpty();
        }
    }

    @Test
    void aBackfillSymbolAfterSymbolWithBadRecordsEqualsTheReplayToTheLastBar() throws Exception {
        Connection connection = Connection.to(broker.address(), "backfill");
        String group = "--group=metals=SIM.GOLD,SIM.OIL";
        List<Tick> ticks = new ArrayList<>(ticks(0, BARS));
        ticks.removeIf(tick ->
                tick.getSymbol().equals("SIM.OIL") && tick.getTime().isAfter(Scenario.START.plusSeconds(4_000)));
        List<SpecificRecord> expected = Scenario.replay(folder, ticks, group, Scenario.MOVES_OPTION);
        assertThat(expected)
                .anyMatch(Move.class::isInstance)
                .anyMatch(result -> result instanceof Forecast forecast
                        && forecast.getModel().equals("varma"));
        ticks.sort(Comparator.comparing(Tick::getSymbol));
        ticks.addAll(
                1_000,
                List.of(
                        tick("", Scenario.START, 1),
                        tick("SIM.AIRLINE", Scenario.START, Double.NaN),
                        tick("SIM.AIRLINE", Instant.parse("2999-01-01T00:00:00Z"), 1),
                        tick("SIM.AIRLINE", Scenario.START, 1)));
        sendInOneTransaction(connection, ticks);

        try (var state = new StateFolder(folder.resolve("state"));
                var run = Runs.start(state, connection, group, Scenario.MOVES_OPTION, "--parallelism=2")) {
            Scenario.awaitSame(connection, expected, BARS);
            assertThat(run.check().failures()).isEmpty();
        }
        assertThat(Scenario.committed(connection, List.of(ResultKind.REJECTS)))
                .map(reject -> ((Reject) reject).getReason())
                .containsExactlyInAnyOrder(
                        RejectReason.UNDECODABLE,
                        RejectReason.BAD_SYMBOL,
                        RejectReason.BAD_PRICE,
                        RejectReason.FUTURE,
                        RejectReason.LATE);
    }

    @Test
    void stateMovesBetweenBackendsAndParallelismsAndPartitionsAreAdded() throws Exception {
        Connection connection = Connection.to(broker.address(), "moving");
        try (var state = new StateFolder(folder.resolve("with a space"))) {
            Scenario.send(connection, ticks(0, 200));
            try (var run = Runs.start(state, connection)) {
                Scenario.awaitBar(connection, 150);
                run.stop();
            }
            assertThatThrownBy(() -> {
                        try (var run = Runs.start(state, connection, "--bar=1m")) {
                            Runs.awaitCheckpoint(run);
                        }
                    })
                    .hasMessageContaining("has bars of 10s, which cannot become bars of 1m");

            try (var run = Runs.start(
                            state, connection, "--state-backend=rocksdb", "--parallelism=3", "--cached-symbols=2");
                    var admin = Admin.create(connection.properties())) {
                Scenario.send(connection, ticks(200, 300));
                Scenario.awaitBar(connection, 298);
                Runs.awaitCheckpoint(run);
                admin.createPartitions(Map.of(connection.ticksTopic(), NewPartitions.increaseTo(7)))
                        .all()
                        .get();
                Scenario.send(connection, ticks(300, 450));
                Scenario.awaitSame(connection, undisturbed, 448);
                Scenario.send(connection, ticks(450, 500));
            }
            assertThatThrownBy(() -> Runs.start(state, connection)).hasMessageContaining("another --state-backend");

            try (var run = Runs.start(state, connection, "--state-backend=rocksdb", "--parallelism=2")) {
                Scenario.send(connection, ticks(500, BARS));
                Scenario.awaitSame(connection, undisturbed, SURE);
                assertThat(run.check().failures()).isEmpty();
            }
        }
        assertThat(Scenario.committed(connection, List.of(ResultKind.REJECTS))).isEmpty();
    }

    @Test
    void atLeastOnceShowsResultsWithoutACheckpointAndReadsEveryTopicOfAPatternFromATime() throws Exception {
        Connection connection = Connection.to(broker.address(), "quick");
        Scenario.send(
                Connection.to(broker.address(), "venue-a"),
                List.of(tick("EARLIER", Scenario.START, 1), tick("EARLIER", Scenario.START.plusSeconds(12), 1)));
        Thread.sleep(5);
        Instant from = Instant.now();
        for (String venue : List.of("a", "b")) {
            List<Tick> own = ticks(0, BARS).stream()
                    .filter(tick -> tick.getSymbol().length() > 7 == venue.equals("a"))
                    .toList();
            Scenario.send(Connection.to(broker.address(), "venue-" + venue), own);
        }
        String options =
                "--delivery=at-least-once --checkpoint-every=5m --input-pattern=venue-.*ticks --start-from=" + from;
        try (var state = new StateFolder(folder);
                var run = Runs.start(state, connection, options)) {
            Scenario.awaitSame(connection, undisturbed, SURE);
            assertThat(run.check().failures()).isEmpty();
        }
    }

    @Test
    void feedTailAndAReplayOfTheTopicAgreeAndLeaveTheLiveJobAlone() throws Exception {
        Connection connection = Connection.to(broker.address(), "cli");
        String[] kafka = {"--bootstrap-servers=" + broker.address(), "--topic-prefix=cli"};
        assertThat(Cli.run("tail", "bars", "--from-beginning", "--exit-at-end", kafka[0], kafka[1]))
                .isEqualTo(new Cli(0, "", ""));
        Path file = Scenario.csv(folder.resolve("ticks.csv"), ticks(0, BARS));
        assertThat(Cli.run("feed", file, kafka[0], kafka[1]).err()).contains("Sent 36,000 ticks to cli.ticks.");

        Path out = folder.resolve("out");
        Instant to = Scenario.START.plusSeconds(5_000);
        Cli.run("replay", "--topic=cli.ticks", "--to", to, "--out", out, Scenario.BAR_OPTION, kafka[0], kafka[1]);
        assertThat(Scenario.comparable(Scenario.results(out), BARS)).isEqualTo(Scenario.comparable(undisturbed, 500));
        try (var admin = Admin.create(connection.properties())) {
            assertThat(admin.listTopics().names().get())
                    .filteredOn(name -> name.startsWith("cli."))
                    .containsExactly("cli.ticks");
            assertThat(admin.listGroups().all().get())
                    .noneMatch(group -> group.groupId().equals(connection.groupId()));
        }

        try (var state = new StateFolder(folder.resolve("state"));
                var run = Runs.start(state, connection)) {
            Scenario.awaitSame(connection, undisturbed, SURE);
            run.stop();
        }
        Cli tail = Cli.run("tail", "bars", "--from-beginning", "--exit-at-end", kafka[0], kafka[1]);
        assertThat(tail.out().lines().toList())
                .containsAll(Scenario.comparable(
                        undisturbed.stream().filter(Bar.class::isInstance).toList(), 20));
    }

    private static Tick tick(String symbol, Instant time, double price) {
        return new Tick(symbol, time, price, 1.0, null, null, null);
    }

    // The transaction's markers take offsets that the job is never given, and must not hold back the last bars.
    private static void sendInOneTransaction(Connection connection, List<Tick> ticks) {
        try (var topics = new Topics(connection)) {
            topics.create(List.of(connection.ticksTopic()));
        }
        var properties = connection.properties(Map.of("transactional.id", "vendor"));
        var messages = new Messages(connection);
        try (var producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(connection.ticksTopic(), new byte[] {1, 2, 3}));
            ticks.forEach(tick -> producer.send(messages.of(tick)));
            producer.commitTransaction();
        }
    }
}
