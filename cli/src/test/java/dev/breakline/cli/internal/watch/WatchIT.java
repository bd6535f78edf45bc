package dev.breakline.cli.internal.watch;

import static dev.breakline.cli.support.Loopback.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.alerts.support.Receiver;
import dev.breakline.cli.Product;
import dev.breakline.cli.support.Loopback;
import dev.breakline.ingest.support.StandInVenue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole of {@code watch}: from a stand-in venue through Kafka and the job to a webhook and the page's API. */
class WatchIT {
    private final ScheduledExecutorService trading = Executors.newSingleThreadScheduledExecutor();

    @TempDir
    Path folder;

    @AfterEach
    void closeTheMarket() {
        trading.shutdownNow();
    }

    @Test
    void aFallReachesTheWebhookAndThePageAndSavedSettingsApplyOrAreRefused() throws Exception {
        Path config = Files.writeString(folder.resolve("watch.yaml"), "bar: 1s");
        int port = Product.freePort();
        String api = "http://127.0.0.1:" + port + "/api/";
        try (var venue = StandInVenue.named("coinbase");
                var hook = new Receiver()) {
            venue.traded(Duration.ofMinutes(6), Duration.ZERO, Duration.ofMillis(250));
            trading.scheduleAtFixedRate(() -> venue.trade(1), 0, 250, TimeUnit.MILLISECONDS);
            try (var watch = Product.start(
                    folder,
                    "watch",
                    venue.symbol,
                    "--exchange-url=" + venue.option(),
                    "--config=" + config,
                    "--history=300",
                    "--checkpoint-every=500ms",
                    "--state-dir=" + folder.resolve("state"),
                    "--broker-port=" + Product.freePort(),
                    "--port=" + port,
                    "--webhook=" + hook.url())) {
                watch.awaitOutput("Running");
                eventually()
                        .until(() -> Loopback.json(api + "symbols").toString().contains(venue.symbol));
                eventually().until(venue::hasSoundSocket);

                venue.move(0.97);

                eventually().until(() -> !sent(hook, "breaks").isEmpty());
                JsonNode jump = sent(hook, "breaks").get(0);
                assertThat(jump.get("symbol").asText()).isEqualTo(venue.symbol);
                assertThat(jump.get("kind").asText()).isEqualTo("JUMP");
                assertThat(jump.get("direction").asText()).isEqualTo("DOWN");
                eventually()
                        .untilAsserted(
                                () -> assertThat(Loopback.json(api + "breaks").findValues("id"))
                                        .contains(jump.get("id")));

                changeSettings(config, watch, api);
                watch.stop();
                assertThat(watch.output()).contains("Saved to");
            }
        }
    }

    private static void changeSettings(Path config, Product watch, String api) throws IOException {
        Files.writeString(config, "bar: 2s");
        eventually()
                .untilAsserted(() -> assertThat(
                                Loopback.json(api + "health").get("problems").toString())
                        .contains("runs as it was", "cannot become bars of 2s"));

        Files.writeString(config, "{bar: 1s, moves-every: 1h}");
        watch.awaitOutput("Back to normal: configuration");
        assertThat(watch.output()).contains("Configuration: moves-every is now 1h");
    }

    private static List<JsonNode> sent(Receiver hook, String field) {
        return hook.requests().stream()
                .flatMap(request -> request.json().path(field).valueStream())
                .toList();
    }
}
