package dev.breakline.cli.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.cli.support.Loopback;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Problems;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class MetricsServerTest {
    private long now;
    private double probeAge;

    @Test
    void isHealthyOnlyWithACheckpointSinceTheLastFailure() {
        var health = new JobHealth(() -> now, () -> probeAge);
        List<String> said = Stream.of(
                        job(true, 0, 0), job(true, 1, 0), job(false, 1, 50), job(true, 1, 50), job(true, 2, 50))
                .map(job -> {
                    health.checked(job);
                    return health.report().status();
                })
                .toList();

        assertThat(said).containsExactly("starting", "running", "restarting", "restarting", "running");
        probeAge = 60;
        assertThat(health.report().status()).isEqualTo("stalled");
        now += Duration.ofMinutes(1).toNanos();
        assertThat(health.report().status()).isEqualTo("unresponsive");
    }

    @Test
    void answersOnLoopbackWithTheStatusOfTheJob() throws Exception {
        try (MetricsServer server = options("--metrics-port=0").serve(new Problems(unheard -> {}))) {
            String health = server.url().replace("/metrics", "/health");
            assertThat(server.url()).startsWith("http://127.0.0.1:");
            assertThat(Loopback.send("GET", health).statusCode()).isEqualTo(503);

            assertThat(Loopback.send("HEAD", health).statusCode()).isEqualTo(503);
            server.checked(job(true, 3, 0));
            assertThat(Loopback.send("HEAD", health).statusCode()).isEqualTo(200);
            assertThat(Loopback.json(health).get("checkpoints").asInt()).isEqualTo(3);
            assertThat(Loopback.send("POST", health).statusCode()).isEqualTo(405);
            assertThat(Loopback.send("GET", health + "y").statusCode()).isEqualTo(404);

            server.stopping();
            assertThat(Loopback.send("GET", health).statusCode()).isEqualTo(503);
        }
    }

    @Test
    void movesOffATakenPortUnlessTheUserNamedIt() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                MetricsServer moved = options().serve(taken.getLocalPort(), new Problems(unheard -> {}))) {
            assertThat(URI.create(moved.url()).getPort()).isNotEqualTo(taken.getLocalPort());
            assertThatThrownBy(() ->
                            options("--metrics-port=" + taken.getLocalPort()).serve(new Problems(unheard -> {})))
                    .isInstanceOf(FailureException.class)
                    .hasMessageContaining("port " + taken.getLocalPort());
        }
    }

    private static MetricsOptions options(String... args) {
        return CommandLine.populateCommand(new MetricsOptions(), args);
    }

    private static RunningJob.Status job(boolean running, long checkpoints, long lastFailure) {
        return new RunningJob.Status(running, checkpoints, List.of(), lastFailure);
    }
}
