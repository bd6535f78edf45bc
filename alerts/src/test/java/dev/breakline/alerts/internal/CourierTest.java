package dev.breakline.alerts.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.ingest.internal.common.FailureException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CourierTest {
    private static final String SECRET_PATH = "/hooks/T0KEN/s3cr%2Bet?sig=hunter2";
    private static final Alert ALERT = new Alert(List.of(SampleResults.drop("€/¥", 0)));

    private final List<Duration> waits = new ArrayList<>();
    private final StringWriter said = new StringWriter();
    private Duration timeout = Duration.ofSeconds(60);
    private Duration giveUpAfter = Duration.ofDays(99);
    private int stopAtWait = Integer.MAX_VALUE;

    @TempDir
    private Path folder;

    @Test
    void backsOffUntilTheReceiverRecovers() throws Exception {
        try (var receiver =
                new Receiver(Receiver.status(500), Receiver.HANG_UP, Receiver.status(408), Receiver.status(502))) {
            assertThat(courier(receiver.url()).settle(ALERT)).isTrue();

            assertThat(receiver.ids()).hasSize(5).containsOnly(ALERT.id());
            assertThat(receiver.requests())
                    .map(request ->
                            URLDecoder.decode(request.headers().getFirst("Idempotency-Key"), StandardCharsets.UTF_8))
                    .containsOnly(ALERT.id());
            assertThat(waits).hasSize(4).isSorted();
            assertThat(waits.get(3)).isBetween(Duration.ofSeconds(3), Duration.ofSeconds(4));
            assertThat(refused()).doesNotExist();
        }
    }

    @Test
    void keepsTryingAPortWhereNobodyListensAtLeastOnceAMinute() throws Exception {
        stopAtWait = 12;

        assertThat(courier("http://127.0.0.1:" + unusedPort()).settle(ALERT)).isFalse();

        assertThat(waits.get(11)).isBetween(Duration.ofSeconds(45), Duration.ofSeconds(60));
        assertThat(said.toString()).contains("127.0.0.1 cannot be reached: no connection");
        assertThat(refused()).doesNotExist();
    }

    @Test
    void doesNotWaitForEverOnASilentReceiver() throws Exception {
        timeout = Duration.ofMillis(200);
        stopAtWait = 1;
        try (var receiver = new Receiver(Receiver.HANG)) {
            assertThat(courier(receiver.url()).settle(ALERT)).isFalse();

            assertThat(said.toString()).contains("did not answer in 200ms; trying again");
        }
    }

    @Test
    void honoursRetryAfter() throws Exception {
        String inAnHour = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusHours(1));
        try (var receiver = new Receiver(
                Receiver.status(429, "", Map.of("Retry-After", "90")),
                Receiver.status(503, "", Map.of("Retry-After", inAnHour)))) {
            assertThat(courier(receiver.url()).settle(ALERT)).isTrue();

            assertThat(waits.get(0)).hasSeconds(90);
            assertThat(waits.get(1)).isBetween(Duration.ofMinutes(55), Duration.ofHours(1));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "soon, 0",
        "-5, 0",
        "'', 0",
        "1.5, 1500",
        "99999999999999999999, 86400000",
        "'Mon, 1 Jan 1900 00:00:00 GMT', 0",
        "'Fri, 31 Dec 9999 00:00:00 GMT', 86400000"
    })
    void survivesAnOddRetryAfter(String header, long millis) {
        assertThat(Answer.retryAfter(header, Instant.EPOCH)).hasMillis(millis);
    }

    @Test
    void setsAsideWhatIsRefusedAndKeepsTheUrlOutOfIt() throws Exception {
        String echo = "\u001b[2J no field 'text' in POST " + SECRET_PATH + " (s3cr+et)" + " x".repeat(100_000);
        try (var receiver = new Receiver(Receiver.status(400, echo, Map.of()))) {
            assertThat(courier(receiver.url()).settle(ALERT)).isTrue();

            JsonNode line = new ObjectMapper().readTree(refused().toFile());
            assertThat(line.fieldNames())
                    .toIterable()
                    .containsExactly("version", "refusedAt", "status", "detail", "alert");
            assertThat(line.get("status").asInt()).isEqualTo(400);
            assertThat(line.at("/alert/breaks/0/id").asText()).isEqualTo(ALERT.id());
            assertThat(receiver.requests()).map(Receiver.Request::path).containsExactly(SECRET_PATH);
            assertThat(List.of(said.toString(), line.toString()))
                    .allSatisfy(text -> assertThat(text)
                            .contains("no field 'text'")
                            .doesNotContain("T0KEN", "s3cr", "hunter2", "\u001b")
                            .hasSizeLessThan(2_000));
        }
    }

    @Test
    void givesUpWhenToldTo() throws Exception {
        giveUpAfter = Duration.ofSeconds(1);
        try (var receiver = new Receiver(Receiver.status(500), Receiver.status(500), Receiver.status(500))) {
            assertThat(courier(receiver.url()).settle(ALERT)).isTrue();

            assertThat(receiver.requests()).hasSize(3);
            assertThat(refused()).content().contains("answered 500");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 307, 401, 403, 404, 410})
    void aWrongAddressEndsTheRunAndDiscardsNothing(int status) throws Exception {
        try (var receiver = new Receiver(Receiver.status(status, "", Map.of("Location", "/elsewhere")))) {
            assertThatThrownBy(() -> courier(receiver.url()).settle(ALERT))
                    .isInstanceOf(FailureException.class)
                    .hasMessageStartingWith("127.0.0.1 answered " + status);

            assertThat(receiver.requests()).hasSize(1);
            assertThat(refused()).doesNotExist();
        }
    }

    @Test
    void halvesABurstThatIsTooLarge() throws Exception {
        try (var receiver = new Receiver(Receiver.status(413), Receiver.status(200), Receiver.status(413))) {
            assertThat(courier(receiver.url()).settle(new Alert(SampleResults.drops(8))))
                    .isTrue();

            assertThat(receiver.requests())
                    .map(request -> request.json().get("breaks").size())
                    .containsExactly(8, 4, 4, 2, 2);
        }
    }

    private Path refused() {
        return folder.resolve("refused.jsonl");
    }

    private Courier courier(String server) {
        var webhook = new Webhook(new WebhookAddress(server + SECRET_PATH, null), Payload.JSON, timeout);
        Courier.Pause pause = wait -> waits.add(wait) && waits.size() >= stopAtWait;
        var console = new PrintWriter(said);
        return new Courier(webhook, new RefusedFile(refused()), giveUpAfter, pause, console, console);
    }

    private static int unusedPort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
