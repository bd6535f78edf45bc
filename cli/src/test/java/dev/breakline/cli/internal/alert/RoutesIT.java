package dev.breakline.cli.internal.alert;

import static dev.breakline.cli.support.Loopback.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.read.LiveFacts;
import dev.breakline.alerts.internal.read.Watchdog;
import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.alerts.support.TelegramStandIn;
import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.schemas.Move;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.web.internal.monitor.Access;
import dev.breakline.web.internal.monitor.Monitor;
import dev.breakline.web.internal.monitor.Viewing;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class RoutesIT {

    @TempDir
    private static Path folder;

    @AutoClose
    private static EmbeddedBroker broker;

    private final Connection connection =
            Connection.to(broker.address(), UUID.randomUUID().toString());
    private final Path config = folder.resolve(connection.prefix() + ".yaml");

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(0, folder.resolve("kafka"), Map.of("num.partitions", "1"));
    }

    @Test
    void eachRouteHearsItsOwnAndFailsAloneAndASavedFileIsTakenUp() throws Exception {
        int metrics = Product.freePort();
        try (var all = new Receiver();
                var few = new Receiver();
                var gone = new Receiver(Receiver.status(403), Receiver.status(403), Receiver.status(403))) {
            String routes = """
                    send: [moves]
                    routes:
                      all: {webhook: "%s"}
                      gone: {webhook: "%s/hunter2"}
                      few: {webhook: "%s", only-symbols: [%%s]}
                    """.formatted(all.url(), gone.url(), few.url());
            Files.writeString(config, routes.formatted("A"));
            try (var run = Product.start(
                    folder,
                    command("alert", "--config", config, "--from-beginning", "--alert-metrics-port", metrics))) {
                publish(move("A"), move("B"));
                eventually().until(() -> all.ids().size() == 2 && few.ids().size() == 1);
                run.awaitOutput("The route 'gone' cannot deliver: 127.0.0.1 answered 403");

                Files.writeString(config, routes.formatted("C").replace("hunter2", "hunter3"));
                run.awaitOutput("Configuration: routes.few.only-symbols gains C and loses A");
                eventually().until(() -> run.output().split("few: Sending the moves", -1).length == 3);
                Files.writeString(config, "routes: [");
                run.awaitOutput("everything runs as it was");
                publish(move("C"));

                eventually()
                        .untilAsserted(() -> assertThat(Loopback.send("GET", "http://127.0.0.1:" + metrics + "/metrics")
                                        .body())
                                .contains(
                                        "sent_total{route=\"all\"} 3",
                                        "sent_total{route=\"few\"} 2",
                                        "sent_total{route=\"gone\"} 0"));
                assertThat(few.ids()).containsExactly("A-move", "C-move");
                assertThat(run.output())
                        .contains("routes.gone.webhook was changed")
                        .doesNotContain("hunter");
                assertThat(run.stop()).isZero();
            }
        }
    }

    @Test
    void aMuteHoldsAcrossProcessesAndItsEndTellsWhatItHeld() throws Exception {
        try (var receiver = new Receiver()) {
            Object[] alert =
                    command("alert", "--webhook", receiver.url(), "--send=moves", "--from-beginning", "--exit-at-end");
            assertThat(Cli.run(command("mute", "*SOL*", "--for=1h", "--route=default"))
                            .out())
                    .startsWith("*SOL* is muted on the route default until ");
            publish(move("x:SOL"), move("BTC"));
            Cli.run(alert);
            assertThat(receiver.ids()).containsExactly("BTC-move");

            assertThat(Cli.run(command("mute", "SOL", "--end")).status()).isEqualTo(2);
            assertThat(Cli.run(command("mute", "*SOL*", "--end")).status()).isZero();
            assertThat(Cli.run(alert).out()).startsWith("The mute of *SOL* has ended. It held back 1 event");
            assertThat(Cli.run(alert).out()).isEmpty();
            assertThat(receiver.requests().get(1).json().at("/missed/0/id").asText())
                    .isEqualTo("x:SOL-move");
            assertThat(Cli.run(command("mute", "--list")).out()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "false, Sec-Fetch-Site, same-origin,          application/json, 200",
        "false, Sec-Fetch-Site, same-site,            application/json, 403",
        "false, Origin,         http://example.test,  application/json, 403",
        "false, Origin,         null,                 application/json, 403",
        "false, Accept,         */*,                  text/plain,       415",
        "true,  Sec-Fetch-Site, same-origin,          application/json, 403"
    })
    void onlyThePageItselfOrAProgramMayMute(boolean readOnly, String header, String value, String type, int status)
            throws Exception {
        try (var monitor = Monitor.start(
                connection,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new Access(null, readOnly),
                new Viewing(DisplayZone.UTC, Duration.ZERO),
                List::of,
                new Problems(unsaid -> {}))) {
            URI mutes = monitor.address().resolve("api/mutes");
            HttpRequest request = HttpRequest.newBuilder(mutes)
                    .headers(header, value, "Content-Type", type)
                    .POST(HttpRequest.BodyPublishers.ofString("{\"pattern\": \"A\", \"for\": \"1h\"}"))
                    .build();

            assertThat(HttpClient.newHttpClient()
                            .send(request, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(status);
            assertThat(Loopback.json(mutes.toString()).get("mutes")).hasSize(status == 200 ? 1 : 0);
        }
    }

    @Test
    void anUrgentProblemIsANoticeAndSoIsItsEnd() {
        var problems = new Problems(unsaid -> {});
        try (var facts = new LiveFacts(connection, symbol -> true, problems)) {
            var watchdog = new Watchdog(facts, problems, symbol -> true, Duration.ofDays(1), DisplayZone.UTC);
            Instant now = Instant.now();
            problems.report("page", "Only for the page.");
            problems.reportUrgent("disk space", "The disk is nearly full.");

            assertThat(watchdog.look(now)).map(Alert.Notice::headline).containsExactly("The disk is nearly full.");
            assertThat(watchdog.look(now.plusSeconds(1))).isEmpty();
            problems.clear("disk space");
            assertThat(watchdog.look(now.plusSeconds(2))).singleElement().matches(Alert.Notice::resolves);
        }
    }

    @Test
    void aChatGetsItsChartThoughTheDisplayIsGone() throws Exception {
        var telegram = new TelegramStandIn();
        try (var receiver = new Receiver(List.of(), telegram);
                var run = new Product(
                        folder,
                        List.of(),
                        Map.of("DISPLAY", folder.resolve("gone:0").toString()),
                        "alert",
                        "--send-test",
                        "--webhook-format=telegram",
                        "--webhook=" + receiver.url() + telegram.path())) {
            assertThat(run.awaitExit()).as(run.output()).isZero();
            assertThat(telegram.shown().get(0).picture()).isNotNull();
        }
    }

    @Test
    void tailLooksBackByTimeAndSymbol() {
        publish(
                SampleResults.drop("A", 0),
                SampleResults.drop("A", 6),
                SampleResults.drop("AB", 6),
                SampleResults.drop("A", 12));

        Cli tail = Cli.run(
                command("tail", "breaks", "--symbol=A", "--from=2024-03-04T09:01:30", "--to=2024-03-04T09:02:30"));

        assertThat(tail.out()).hasLineCount(1).contains("A-JUMP-6");
    }

    private static Move move(String symbol) {
        return SampleResults.move(symbol, 0, 5, 104, 3);
    }

    private void publish(SpecificRecord... records) {
        try (var writer = new RecordWriter(connection)) {
            Stream.of(records).forEach(writer::send);
        }
    }

    private Object[] command(Object... words) {
        Stream<Object> kafka =
                Stream.of("--bootstrap-servers=" + broker.address(), "--topic-prefix=" + connection.prefix());
        return Stream.concat(Stream.of(words), kafka).toArray();
    }
}
