package dev.breakline.web.internal.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.alerts.internal.words.DisplayZone;
import dev.breakline.alerts.support.SampleResults;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.RejectReason;
import dev.breakline.topics.internal.Connection;
import dev.breakline.web.internal.monitor.ProgressMeter.Progress;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
    private static final String TOKEN = "0123456789abcdef";
    private static final String LOCAL = "Host: localhost";

    private final Market market = new Market(new Capacity(100_000), InstantSource.system());

    @AutoClose
    private WebServer server;

    @Test
    void theRoutesGiveJson() throws IOException {
        server = serve(0, null);
        market.add(SampleResults.bar("A/B", 0, 10));
        market.add(SampleResults.bar("A/B", 1, 11));
        market.add(SampleResults.found("A/B", Kind.JUMP, 1, 10, 11));
        market.add(SampleResults.reject(RejectReason.LATE, "x"));

        assertThat(ask("GET /internal/chart?symbol=A%2FB&since=1709542810000", LOCAL))
                .contains("application/json", "\"bars\":[[1709542810000,11.0,11.0,11.0,11.0,1]]");
        assertThat(ask("GET /internal/chart?symbol=NONE", LOCAL)).contains("\"bars\":[]");
        assertThat(ask("GET /api/symbols?search=a", LOCAL)).contains("\"total\":1", "\"price\":11.0");
        assertThat(ask("GET /api/breaks", LOCAL))
                .contains("{\"breaks\":[{", "\"time\":\"2024-03-04T09:00:10Z\"", "\"words\":\"jumped");
        assertThat(ask("GET /api/rejects", LOCAL)).contains("{\"rejects\":[{\"reason\":\"LATE\"");
        assertThat(ask("GET /api/health", LOCAL)).endsWith("""
                {"revision":4,"refilling":true,"symbols":1,"streamTime":"2024-03-04T09:00:20Z","stale":true,\
                "ticksPerSecond":null,"lagTicks":null,"lagSeconds":null,"rejectsByReason":{"LATE":1},\
                "unreadableResults":0,"problem":null,"problems":[],"downFeeds":[]}""");
    }

    @ParameterizedTest
    @CsvSource({
        "GET /, 127.0.0.1:8040, 200",
        "GET /, [::1]:1, 200",
        "GET /, example.test, 403",
        "GET /api/events, localhost.example.test, 403",
        "GET /api/health, 127.0.0.1.example.test, 403",
        "POST /api/health, localhost, 405",
        "GET /internal/chart, localhost, 400",
        "GET /api/symbols?limit=100000, localhost, 400",
        "GET /api/symbols?offset=x, localhost, 400",
        "GET /api/breaks?from=March, localhost, 400",
        "GET /api/symbols?sort=luck, localhost, 400"
    })
    void onlyWellFormedLocalReadsAreAnswered(String request, String host, int status) throws IOException {
        server = serve(0, null);
        assertThat(ask(request, "Host: " + host)).startsWith("HTTP/1.1 " + status);
    }

    @Test
    void aTokenIsNeededOnEveryRouteAndLeavesTheAddress() throws IOException {
        server = serve(0, TOKEN);
        String host = "Host: desk.example.test";
        String cookie = "breakline-" + server.address().getPort() + "=" + TOKEN;
        assertThat(ask("GET /", LOCAL)).startsWith("HTTP/1.1 401");
        assertThat(ask("GET /?token=wrong", host)).startsWith("HTTP/1.1 401");
        assertThat(ask("GET /api/events", host, "Authorization: Bearer wrong")).startsWith("HTTP/1.1 401");
        assertThat(ask("GET /api/health", host, "Authorization: Bearer " + TOKEN))
                .startsWith("HTTP/1.1 200");
        assertThat(ask("GET /?token=" + TOKEN, host)).startsWith("HTTP/1.1 303").contains(cookie, "HttpOnly");
        assertThat(ask("GET /api/health", host, "Cookie: " + cookie)).startsWith("HTTP/1.1 200");
    }

    @Test
    void aBrowserThatStopsReadingHoldsNobodyUp() throws IOException {
        server = serve(0, null);
        // Far more than a socket's buffers hold.
        for (int bar = 0; bar < EventFeed.SIZE; bar++) {
            market.add(SampleResults.found("S".repeat(4_000), Kind.JUMP, bar, 1, 2));
        }
        try (Socket stuck = send("GET /api/events", LOCAL);
                Socket reading = send("GET /api/events", LOCAL)) {
            assertThat(stuck.getInputStream().read()).isEqualTo('H');
            market.add(SampleResults.found("NEWS", Kind.JUMP, EventFeed.SIZE, 1, 2));
            var events = new BufferedReader(new InputStreamReader(reading.getInputStream(), UTF_8));
            assertThat(events.lines().anyMatch(line -> line.contains("NEWS"))).isTrue();
        }
    }

    @Test
    void everyFlashIsServedButOnlyAYoungOneIsFresh() throws IOException {
        server = serve(0, null);
        Flash young = SampleResults.flash("YOUNG", 1);
        young.setDetectedAt(Instant.now());
        List.of(SampleResults.flash("OLD", 1), young, young, SampleResults.withdrawn(young))
                .forEach(market::add);

        assertThat(market.flashes.after(0).events()).hasSize(3);
        assertThat(ask("GET /api/flashes", LOCAL)).contains("OLD", "WITHDRAWN", "\"words\":\"is down 1.5%");
        try (Socket reading = send("GET /api/events", LOCAL)) {
            var events = new BufferedReader(new InputStreamReader(reading.getInputStream(), UTF_8));
            assertThat(events.lines()
                            .filter(line -> line.startsWith("data:"))
                            .findFirst()
                            .orElseThrow())
                    .endsWith("\"fresh\":[\"YOUNG-flash-1\"]}");
        }
    }

    @Test
    void aMembersBreakIsWordedWithItsMarketsMove() throws IOException {
        server = serve(0, null);
        market.add(SampleResults.drop("AIG", 1));
        market.add(SampleResults.attribution(SampleResults.drop("AIG", 1)));

        assertThat(ask("GET /api/breaks", LOCAL)).contains("dropped 3%", "while US");
    }

    @Test
    void aPortInUseIsNamed() {
        server = serve(0, null);
        assertThatThrownBy(() -> serve(server.address().getPort(), null))
                .isInstanceOf(FailureException.class)
                .hasMessageContainingAll("port " + server.address().getPort(), "in use");
    }

    private WebServer serve(int port, String token) {
        return new WebServer(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                new Access(token, false),
                new Viewing(DisplayZone.UTC, Duration.ofMinutes(1)),
                market,
                new Archive(Connection.to("127.0.0.1:1")),
                () -> new Health(
                        market.status(), Progress.UNKNOWN, market.rejects.counts(), 0, null, List.of(), List.of()),
                routes -> {});
    }

    // A plain socket, since Java's HTTP client will not set Host.
    private Socket send(String request, String... headers) throws IOException {
        var socket =
                new Socket(InetAddress.getLoopbackAddress(), server.address().getPort());
        socket.setSoTimeout(20_000);
        String head = request + " HTTP/1.0\r\n" + String.join("\r\n", headers) + "\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(UTF_8));
        return socket;
    }

    private String ask(String request, String... headers) throws IOException {
        try (Socket socket = send(request, headers)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
