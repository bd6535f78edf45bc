package dev.breakline.cli.internal.alert;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.alerts.support.TelegramStandIn;
import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.cli.support.Tool;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.core.support.Programs;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RecordJson;
import dev.breakline.schemas.Severity;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.feeds.FeedWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class AlertIT {
    @TempDir
    private static Path folder;

    private static EmbeddedBroker broker;

    private final Connection connection =
            Connection.to(broker.address(), UUID.randomUUID().toString());

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void filtersFoldsAndSendsNothingTwice() throws Exception {
        Break mild = SampleResults.drop("SMILD", 200);
        mild.setSeverity(Severity.NOTICE);
        Break alone = SampleResults.drop("SOLO", 100);
        publish(SampleResults.drops(30));
        publish(List.of(alone, alone, mild, SampleResults.drop("OTHER", 300), SampleResults.drop("SKIP", 400)));
        publish(List.of(SampleResults.found("SDRIFT", Kind.DRIFT, 500, 0, 1)));
        Path config = Files.writeString(folder.resolve("alert.yaml"), """
                only-symbols: ["S*"]
                except-symbols: ["SK?P"]
                only-kinds: [jump, spike]
                min-severity: warning
                """);
        try (var receiver = new Receiver()) {
            Cli first = Cli.run(alert(receiver.url(), "--config", config, "--from-beginning", "--exit-at-end"));
            Cli second = Cli.run(alert(receiver.url(), "--config", config, "--from-beginning", "--exit-at-end"));

            assertThat(first.out().lines())
                    .as(first.err())
                    .containsExactly(
                            "WARNING: 30 symbols broke together: 30 dropped",
                            "WARNING: SOLO dropped 2% from 100 to 98");
            assertThat(List.of(first.status(), second.status())).containsOnly(0);
            assertThat(receiver.ids()).hasSize(2).endsWith(alone.getId());
        }
    }

    @Test
    void speaksOfSilenceAndOfItsEndButNotOfDownloadedHistory() throws Exception {
        Break owed = SampleResults.drop("FED", 0);
        Break old = SampleResults.drop("FED", 1);
        var period = new Downloads.Period(Micros.of(owed.getDetectedAt()), Micros.of(old.getDetectedAt()), false);
        var history = Downloads.NONE.partOf(List.of("RATIO"), 0).and(period);
        long earlier = Micros.of(Instant.now().minusSeconds(100));
        try (var receiver = new Receiver();
                var feed = new FeedWriter(connection);
                var workers = new Workers()) {
            feed.report(List.of(new FeedStatus("FED", "feed", earlier, 0, history, null, null, false)));
            publish(List.of(owed, old, SampleResults.drop("RATIO", 1), SampleResults.drop("FED", 2)));
            workers.start(
                    "alert",
                    () -> Cli.run(
                            alert(receiver.url(), "--from-beginning", "--silence-after=2s", "--burst-symbols=0")));
            Loopback.eventually().until(() -> receiver.requests().size() == 4);

            feed.report(List.of(new FeedStatus(
                    "FED", "feed", Micros.of(Instant.now().plusSeconds(600)), 0, history, null, null, false)));
            publish(List.of(SampleResults.bar("FED", 3, 1)));

            Loopback.eventually()
                    .untilAsserted(() -> assertThat(receiver.requests())
                            .map(request -> request.json().get("text").asText())
                            .contains(
                                    "The feed of FED is back", "Bars are back on " + connection.topic(ResultKind.BARS))
                            .containsOnlyOnce("WARNING: the feed of FED is down"));
            assertThat(receiver.ids()).contains(owed.getId(), "FED-JUMP-2").doesNotContain(old.getId(), "RATIO-JUMP-1");
        }
    }

    @Test
    void resumesAtTheFirstBreakThatWasNeitherDeliveredNorSetAside() throws Exception {
        publish(IntStream.range(0, 4)
                .mapToObj(bar -> SampleResults.drop("A", bar))
                .toList());
        Receiver.Reply muchLater = Receiver.status(503, "", Map.of("Retry-After", "3600"));
        try (var receiver = new Receiver(Receiver.status(200), Receiver.status(422), muchLater, Receiver.status(404))) {
            try (var run = Product.start(folder, alert(receiver.url(), "--from-beginning", "--burst-symbols=0"))) {
                run.awaitOutput("trying again in 3600.0s");
                assertThat(run.stop()).isZero();
            }
            Cli misdirected = Cli.run(alert(receiver.url(), "--exit-at-end", "--burst-symbols=0"));
            Cli resumed = Cli.run(alert(receiver.url(), "--exit-at-end", "--burst-symbols=0"));

            assertThat(List.of(misdirected.status(), resumed.status())).containsExactly(1, 0);
            assertThat(receiver.ids())
                    .containsExactly("A-JUMP-0", "A-JUMP-1", "A-JUMP-2", "A-JUMP-2", "A-JUMP-2", "A-JUMP-3");
            assertThat(refusedFile()).content().hasLineCount(1).contains("A-JUMP-1");
        }
    }

    @Test
    void aNewSenderStartsAtTheNextBreakAndSkipsWhatIsAbortedAndSetsACorruptMessageAside() throws Exception {
        publish(List.of(SampleResults.drop("OLD", 0)));
        try (var receiver = new Receiver()) {
            Cli.run(alert(receiver.url(), "--exit-at-end"));
            Properties transactional = connection.properties(Map.of("transactional.id", "job"));
            try (var job = new KafkaProducer<>(transactional, new ByteArraySerializer(), new ByteArraySerializer())) {
                job.initTransactions();
                job.beginTransaction();
                job.send(new Messages(connection).of(SampleResults.drop("ABORTED", 1)))
                        .get();
                job.abortTransaction();
                job.beginTransaction();
                job.send(new ProducerRecord<>(connection.topic(ResultKind.BREAKS), new byte[] {1, 2}))
                        .get();
                job.send(new Messages(connection).of(SampleResults.drop("NEW", 2)))
                        .get();
                job.commitTransaction();
            }
            // The commit's markers reach the partitions a moment after it returns.
            var notes = new StringBuilder();
            Loopback.eventually().pollInSameThread().untilAsserted(() -> {
                notes.append(Cli.run(alert(receiver.url(), "--exit-at-end")).err());
                assertThat(notes).containsOnlyOnce("Set aside");
                assertThat(receiver.ids()).isNotEmpty();
            });

            assertThat(receiver.ids()).containsExactly("NEW-JUMP-2");
            assertThat(refusedFile()).content().hasLineCount(1).contains("\"message\":\"AQI=\"");
        }
    }

    @Test
    void flashesCanBeAskedForLaterAndARestartRepeatsNoneButSendsTheVerdicts() throws Exception {
        Flash aig = fresh("AIG");
        Flash bac = fresh("BAC");
        Break jump = SampleResults.drop("AIG", 0);
        try (var receiver = new Receiver()) {
            Object[] withFlashes = alert(receiver.url(), "--exit-at-end", "--flashes", "--flash-max-age=1h");
            publish(List.of(fresh("UNASKED")));
            Cli.run(alert(receiver.url(), "--exit-at-end"));
            Cli.run(withFlashes);
            publish(List.of(aig, aig, SampleResults.flash("OLD", 0)));
            Cli.run(withFlashes);
            publish(List.of(bac));
            Cli.run(withFlashes);
            publish(List.of(aig, SampleResults.withdrawn(bac), SampleResults.confirmed(aig, jump)));
            Cli.run(withFlashes);
            publish(List.of(jump, SampleResults.confirmed(aig, jump)));
            Cli last = Cli.run(withFlashes);

            assertThat(receiver.ids())
                    .containsExactly(
                            aig.getId(),
                            bac.getId(),
                            bac.getId() + ".resolved",
                            aig.getId() + ".confirmed",
                            jump.getId());
            assertThat(last.out()).startsWith("Confirmed: AIG dropped");
        }
    }

    @Test
    void aChatGetsAChartOfTheBarsInTheTopicAndTimesInTheGivenZone() throws Exception {
        publish(IntStream.range(-20, 3)
                .mapToObj(bar -> SampleResults.bar("AIG", bar, bar < 0 ? 100 : 98))
                .toList());
        publish(List.of(SampleResults.drop("AIG", 0)));
        var telegram = new TelegramStandIn();
        try (var receiver = new Receiver(List.of(), telegram)) {
            Cli run = Cli.run(alert(
                    receiver.url() + telegram.path(),
                    "--webhook-format=telegram",
                    "--display-zone=Asia/Tokyo",
                    "--from-beginning",
                    "--exit-at-end"));

            assertThat(telegram.shown()).as(run.err()).singleElement().satisfies(shown -> {
                assertThat(shown.text()).contains("Began 2024-03-04 18:00:00 JST");
                assertThat(shown.picture()).isNotNull();
            });
            assertThat(run.out() + run.err()).doesNotContain(TelegramStandIn.TOKEN);
        }
    }

    @Test
    void aWrongFormatStopsItAndTheRightOneThenSendsEverything() throws Exception {
        publish(List.of(SampleResults.drop("A", 0)));
        publishRaw(RecordJson.write(SampleResults.drop("A", 1)).getBytes(StandardCharsets.UTF_8));
        try (var receiver = new Receiver()) {
            Cli wrong = Cli.run(alert(receiver.url(), "--from-beginning"));
            Cli right = Cli.run(alert(receiver.url(), "--exit-at-end", "--output-format=json"));

            assertThat(wrong.err()).contains("offset 1: a Break in the format json, not avro");
            assertThat(List.of(wrong.status(), right.status())).containsExactly(2, 0);
            assertThat(receiver.ids()).containsExactly("A-JUMP-0", "A-JUMP-1");
            assertThat(refusedFile()).doesNotExist();
        }
    }

    @Test
    void anUnknownSchemaOrARunOfUnreadableMessagesStopsItUntilItIsToldToSetThemAside() throws Exception {
        byte[] unknown = new Messages(connection).of(SampleResults.drop("A", 0)).value();
        unknown[2]++;
        try (var receiver = new Receiver()) {
            Object[] strict = alert(receiver.url(), "--from-beginning", "--exit-at-end");
            Object[] lenient = alert(receiver.url(), "--exit-at-end", "--set-aside-unreadable");
            publish(List.of(SampleResults.drop("A", 1)));
            publishRaw(unknown);
            assertThat(Cli.run(strict).err()).contains("offset 1: written with an unknown schema");
            assertThat(Cli.run(lenient).status()).isZero();
            publishRaw(new byte[] {1}, null);
            publish(List.of(SampleResults.drop("A", 2)));
            assertThat(Cli.run(strict).err()).contains("nor the message before it");
            assertThat(refusedFile()).content().hasLineCount(1);
            assertThat(Cli.run(lenient).status()).isZero();

            assertThat(refusedFile()).content().hasLineCount(3);
            assertThat(receiver.ids()).containsExactly("A-JUMP-1", "A-JUMP-2");
        }
    }

    @Test
    void aSecondSenderOfOneNameEndsTheFirstRatherThanSharingItsBreaks() throws Exception {
        try (var receiver = new Receiver();
                var first = Product.start(folder, alert(receiver.url()))) {
            first.awaitOutput("Sending the breaks");
            publish(SampleResults.drops(1));
            Loopback.eventually().until(() -> !receiver.ids().isEmpty());

            assertThat(Cli.run(alert(receiver.url(), "--exit-at-end")).status()).isZero();

            assertThat(first.awaitExit()).isOne();
            assertThat(first.output()).contains("another alert took over as the sender 'default'");
        }
    }

    @Test
    void carriesOnWhenTheBrokerGoesAwayBetweenDeliveryAndCommit() throws Exception {
        publish(List.of(SampleResults.drop("BEFORE", 0)));
        var brokerGone = new CountDownLatch(1);
        Receiver.Reply slowly = exchange -> {
            brokerGone.await();
            Receiver.status(200).send(exchange);
        };
        try (var receiver = new Receiver(slowly);
                var run = Product.start(folder, alert(receiver.url(), "--from-beginning"))) {
            Loopback.eventually().until(() -> !receiver.ids().isEmpty());
            broker.close();
            brokerGone.countDown();
            run.awaitOutput("BEFORE dropped");
            broker = EmbeddedBroker.start(broker.port(), folder.resolve("kafka"));
            publish(List.of(SampleResults.drop("AFTER", 1)));
            run.awaitOutput("AFTER dropped");

            assertThat(run.stop()).isZero();
            assertThat(Cli.run(alert(receiver.url(), "--exit-at-end")).status()).isZero();
            assertThat(receiver.ids()).containsExactly("BEFORE-JUMP-0", "AFTER-JUMP-1");
        }
    }

    @Test
    void aRealAlertmanagerTakesBreaksAndBurstsAndKnowsARepeat() throws Exception {
        Programs.require("prometheus-alertmanager");
        publish(SampleResults.drops(6));
        publish(List.of(SampleResults.drop("日経 \"225\"", 100)));
        String address = "127.0.0.1:" + Product.freePort();
        Path config =
                Files.writeString(folder.resolve("am.yaml"), "{route: {receiver: none}, receivers: [{name: none}]}");
        Process alertmanager = Tool.command(
                        "prometheus-alertmanager",
                        "--config.file=" + config,
                        "--storage.path=" + folder.resolve("am"),
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("am.log").toFile())
                .start();
        try {
            String server = "http://" + address;
            Loopback.eventually()
                    .until(() -> Loopback.send("GET", server + "/-/ready").statusCode() == 200);

            Cli first = Cli.run(alert(server, "--webhook-format=alertmanager", "--from-beginning", "--exit-at-end"));
            Cli again =
                    Cli.run(alert(server + "/api/v2/alerts", "--sender=again", "--from-beginning", "--exit-at-end"));

            assertThat(first.out()).hasLineCount(2).isEqualTo(again.out());
            JsonNode firing = Loopback.json(server + "/api/v2/alerts");
            assertThat(firing.findValuesAsText("alertname")).containsExactlyInAnyOrder("MarketBreak", "MarketBurst");
            assertThat(firing.findValuesAsText("state")).containsOnly("active");
            assertThat(firing.findValuesAsText("symbol")).containsExactly("日経 \"225\"");
            assertThat(firing.findValuesAsText("summary"))
                    .containsExactlyInAnyOrderElementsOf(first.out().lines().toList());

            Object[] flashes = alert(
                    server + "/api/v2/alerts", "--flashes", "--flash-max-age=1h", "--from-beginning", "--exit-at-end");
            Flash flash = fresh("AIG");
            publish(List.of(flash));
            Cli.run(flashes);
            assertThat(Loopback.json(server + "/api/v2/alerts").findValuesAsText("alertname"))
                    .contains("MarketFlash");
            publish(List.of(SampleResults.withdrawn(flash)));
            Cli.run(flashes);
            assertThat(Loopback.json(server + "/api/v2/alerts").findValuesAsText("alertname"))
                    .hasSize(2)
                    .doesNotContain("MarketFlash");
        } finally {
            alertmanager.destroyForcibly().waitFor();
        }
    }

    private static Flash fresh(String symbol) {
        return Flash.newBuilder(SampleResults.flash(symbol, 0))
                .setDetectedAt(Instant.now())
                .build();
    }

    private void publish(List<? extends SpecificRecord> events) {
        try (var writer = new RecordWriter(connection)) {
            events.forEach(writer::send);
        }
    }

    /** Into the partition of the symbol A. */
    private void publishRaw(byte[]... values) {
        var bytes = new ByteArraySerializer();
        try (var producer = new KafkaProducer<>(connection.properties(), bytes, bytes)) {
            for (byte[] value : values) {
                producer.send(new ProducerRecord<>(connection.topic(ResultKind.BREAKS), new byte[] {'A'}, value));
            }
        }
    }

    private Path refusedFile() {
        return folder.resolve(connection.prefix() + ".jsonl");
    }

    private Object[] alert(String url, Object... more) {
        Stream<Object> always = Stream.of(
                "alert",
                "--bootstrap-servers=" + broker.address(),
                "--topic-prefix=" + connection.prefix(),
                "--refused-file=" + refusedFile(),
                "--webhook-timeout=1m",
                "--webhook=" + url);
        return Stream.concat(always, Stream.of(more)).toArray();
    }
}
