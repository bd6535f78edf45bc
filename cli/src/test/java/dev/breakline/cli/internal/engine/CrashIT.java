package dev.breakline.cli.internal.engine;

import static dev.breakline.cli.Scenario.BARS;
import static dev.breakline.cli.Scenario.ticks;
import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.Scenario;
import dev.breakline.cli.support.Loopback;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job and the broker as processes, each killed without warning. */
class CrashIT {
    private static final String MARKET = "--market=SOME=SIM.C*,SIM.GOLD,SIM.BANK";
    private static final String RATIO = "--ratio=BARRELS=SIM.GOLD,SIM.OIL";

    @TempDir
    Path folder;

    @Test
    void nothingIsLostOrRepeatedAndAnOutageFlushesNoOpenBar() throws Exception {
        int port = Product.freePort();
        int metricsPort = Product.freePort();
        Connection connection = Connection.to("127.0.0.1:" + port);
        Object[] run = {
            "run",
            Scenario.BAR_OPTION,
            MARKET,
            RATIO,
            "--checkpoint-every=500ms",
            "--metrics-port=" + metricsPort,
            "--bootstrap-servers",
            connection.servers(),
            "--state-dir",
            folder.resolve("state")
        };
        List<Tick> ticks = ticks(0, BARS);
        // Five sixths into a bar: were it flushed during the outage, its last ticks would be late.
        int midBar = 400 * 60 + 50;
        Product broker = broker(port);
        try {
            try (var job = Product.start(folder, run)) {
                Scenario.send(connection, ticks(0, 150));
                Scenario.awaitBar(connection, 100);
                assertThat(job.output()).doesNotContain("Resuming");
                assertThat(Cli.run(run).err()).contains("another run holds the state folder");
                Scenario.send(connection, ticks(150, 300));
            }
            try (var job = Product.start(folder, run)) {
                Scenario.awaitBar(connection, 290);
                Scenario.send(connection, ticks.subList(300 * 60, midBar));
                broker.close();
                Loopback.eventually()
                        .until(() -> Loopback.send("GET", "http://127.0.0.1:" + metricsPort + "/health")
                                .body()
                                .contains("stalled"));
                job.awaitOutput("open bars wait");
                broker = broker(port);
                Scenario.send(connection, ticks.subList(midBar, ticks.size()));
                Scenario.awaitSame(connection, Scenario.replay(folder, ticks, MARKET, RATIO), BARS - 2);
                assertThat(job.stop()).isZero();
                assertThat(job.output()).contains("Resuming from").containsPattern("Saved to .*savepoint");
            }
            assertThat(Scenario.committed(connection, List.of(ResultKind.REJECTS)))
                    .isEmpty();
        } finally {
            broker.close();
        }
    }

    private Product broker(int port) throws IOException {
        var broker = Product.start(folder, "broker", "--port", port, "--data-dir", folder.resolve("kafka"));
        broker.awaitOutput("Kafka is ready");
        return broker;
    }
}
