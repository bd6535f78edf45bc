package dev.breakline.alerts.internal.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.internal.event.Alert;
import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.Post;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.schemas.Break;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class DeliveryTest {
    private static final String SECRET_PATH = "/hooks/T0KEN/s3cr%2Bet?sig=hunter2";
    private static final List<Break> ALERT = List.of(SampleResults.drop("€/¥", 0));

    private String timeout = "60s";
    private String giveUpAfter = "99d";
    private RouteRig rig;
    private int stopAtWait = Integer.MAX_VALUE;

    @TempDir
    private Path folder;

    @Test
    void backsOffUntilTheReceiverRecovers() throws Exception {
        try (var receiver =
                new Receiver(Receiver.status(500), Receiver.HANG_UP, Receiver.status(408), Receiver.status(502))) {
            assertThat(settle(receiver.url(), ALERT)).isTrue();

            assertThat(receiver.ids()).hasSize(5).containsOnly(ALERT.get(0).getId());
            assertThat(receiver.requests())
                    .map(request ->
                            URLDecoder.decode(request.headers().getFirst("Idempotency-Key"), StandardCharsets.UTF_8))
                    .containsOnly(ALERT.get(0).getId());
            assertThat(rig.waits).hasSize(4).isSorted();
            assertThat(rig.waits.get(3)).isBetween(Duration.ofSeconds(3), Duration.ofSeconds(4));
            assertThat(refused()).doesNotExist();
        }
    }

    @Test
    void keepsTryingAPortWhereNobodyListensAtLeastOnceAMinute() throws Exception {
        stopAtWait = 12;

        assertThat(settle("http://127.0.0.1:" + unusedPort(), ALERT)).isFalse();

        assertThat(rig.waits.get(11)).isBetween(Duration.ofSeconds(45), Duration.ofSeconds(60));
        assertThat(rig.said.toString()).contains("127.0.0.1 cannot be reached: no connection");
        assertThat(refused()).doesNotExist();
    }

    @Test
    void doesNotWaitForEverOnASilentReceiver() throws Exception {
        timeout = "200ms";
        stopAtWait = 1;
        try (var receiver = new Receiver(Receiver.HANG)) {
            assertThat(settle(receiver.url(), ALERT)).isFalse();

            assertThat(rig.said.toString()).contains("did not answer in 200ms; trying again");
        }
    }

    @Test
    void honoursRetryAfter() throws Exception {
        String inAnHour = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusHours(1));
        try (var receiver = new Receiver(
                Receiver.status(429, "", Map.of("Retry-After", "90")),
                Receiver.status(503, "", Map.of("Retry-After", inAnHour)))) {
            assertThat(settle(receiver.url(), ALERT)).isTrue();

            assertThat(rig.waits.get(0)).hasSeconds(90);
            assertThat(rig.waits.get(1)).isBetween(Duration.ofMinutes(55), Duration.ofHours(1));
        }
    }

    @Test
    void setsAsideWhatIsRefusedAndKeepsTheUrlOutOfIt() throws Exception {
        String echo = "\u001b[2J no field 'text' in POST " + SECRET_PATH + " (s3cr+et)" + " x".repeat(100_000);
        try (var receiver = new Receiver(Receiver.status(400, echo, Map.of()))) {
            assertThat(settle(receiver.url(), ALERT)).isTrue();

            JsonNode line = new ObjectMapper().readTree(refused().toFile());
            assertThat(line.fieldNames())
                    .toIterable()
                    .containsExactly("version", "refusedAt", "status", "detail", "alert");
            assertThat(line.get("status").asInt()).isEqualTo(400);
            assertThat(line.at("/alert/breaks/0/id").asText())
                    .isEqualTo(ALERT.get(0).getId());
            assertThat(receiver.requests()).map(Receiver.Request::path).containsExactly(SECRET_PATH);
            assertThat(List.of(rig.said.toString(), line.toString()))
                    .allSatisfy(text -> assertThat(text)
                            .contains("no field 'text'")
                            .doesNotContain("T0KEN", "s3cr", "hunter2", "\u001b")
                            .hasSizeLessThan(2_000));
        }
    }

    @Test
    void givesUpWhenToldTo() throws Exception {
        giveUpAfter = "1s";
        try (var receiver = new Receiver(Receiver.status(500), Receiver.status(500), Receiver.status(500))) {
            assertThat(settle(receiver.url(), ALERT)).isTrue();

            assertThat(receiver.requests()).hasSize(3);
            assertThat(refused()).content().contains("answered 500");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 307, 401, 403, 404, 410})
    void aWrongAddressEndsTheRunAndDiscardsNothing(int status) throws Exception {
        try (var receiver = new Receiver(Receiver.status(status, "", Map.of("Location", "/elsewhere")))) {
            assertThatThrownBy(() -> settle(receiver.url(), ALERT))
                    .isInstanceOf(FailureException.class)
                    .hasMessageStartingWith("127.0.0.1 answered " + status);

            assertThat(receiver.requests()).hasSize(1);
            assertThat(refused()).doesNotExist();
        }
    }

    @Test
    void watchOutlastsAWrongAddressAndShowsItMeanwhile() throws Exception {
        try (var receiver = new Receiver(Receiver.status(403), Receiver.status(403))) {
            rig = new RouteRig(refused(), true, "--webhook", receiver.url(), "--give-up-after=1s");
            rig.stopAtWait = 2;
            var post = new Post(new Alert.News(List.of(Event.of(ALERT.get(0)))), outcome -> {});

            assertThat(rig.delivery.deliver(post)).isFalse();
            assertThat(rig.problems.current())
                    .singleElement()
                    .matches(problem -> problem.words().contains("answered 403"));
            assertThat(rig.delivery.deliver(post)).isTrue();
            assertThat(rig.problems.current()).isEmpty();
            assertThat(refused()).doesNotExist();
        }
    }

    @Test
    void halvesABurstThatIsTooLarge() throws Exception {
        try (var receiver = new Receiver(Receiver.status(413), Receiver.status(200), Receiver.status(413))) {
            assertThat(settle(receiver.url(), SampleResults.drops(8))).isTrue();

            assertThat(receiver.requests())
                    .map(request -> request.json().get("breaks").size())
                    .containsExactly(8, 4, 4, 2, 2);
        }
    }

    private Path refused() {
        return folder.resolve("refused.jsonl");
    }

    private boolean settle(String server, List<Break> breaks) throws InterruptedException {
        rig = new RouteRig(
                refused(),
                "--webhook",
                server + SECRET_PATH,
                "--webhook-timeout",
                timeout,
                "--give-up-after",
                giveUpAfter);
        rig.stopAtWait = stopAtWait;
        return rig.delivery.deliver(
                new Post(new Alert.News(breaks.stream().map(Event::of).toList()), outcome -> {}));
    }

    private static int unusedPort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
