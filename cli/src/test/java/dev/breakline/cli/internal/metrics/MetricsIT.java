package dev.breakline.cli.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Cli;
import dev.breakline.cli.Product;
import dev.breakline.cli.Scenario;
import dev.breakline.cli.support.Loopback;
import dev.breakline.cli.support.PushedMetrics;
import dev.breakline.cli.support.Tool;
import dev.breakline.core.support.Programs;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class MetricsIT {
    private static final String OWN = "flink_taskmanager_job_task_operator_breakline_";

    private final int brokerPort = Product.freePort();
    private final int metricsPort = Product.freePort();
    private final String server = "http://127.0.0.1:" + metricsPort;

    @TempDir
    private Path folder;

    MetricsIT() throws IOException {}

    // In this process, since only the tests have Flink's reporter on their class path.
    @Test
    void aRunServesWhatFlinksOwnReporterWould() throws Exception {
        try (var flinks = new PushedMetrics()) {
            var outcome = new FutureTask<>(() -> Cli.run(arguments(flinks)));
            var run = new Thread(outcome);
            run.start();
            try {
                Loopback.eventually()
                        .until(() -> outcome.isDone()
                                || Loopback.send("GET", server + "/health").statusCode() == 200);
                if (!outcome.isDone()) {
                    feedAndCompare(flinks);
                }
            } finally {
                run.interrupt();
                run.join();
            }
            assertThat(outcome.get().err()).contains("Metrics are at " + server + "/metrics");
            assertThat(outcome.get().status()).as(outcome.get().err()).isZero();
        }
        assertThatPrometheusParses(folder.resolve("scrape"));
    }

    private void feedAndCompare(PushedMetrics flinks) {
        List<Tick> ticks = new ArrayList<>(Scenario.ticks(0, 5));
        ticks.add(new Tick("SIM.OIL", Scenario.START, Double.NaN, 1.0, null, null, null));
        Scenario.send(Connection.to("127.0.0.1:" + brokerPort), ticks);
        Loopback.eventually().untilAsserted(() -> {
            String served = Loopback.send("GET", server + "/metrics").body();
            assertThat(sum(served, OWN + "ticks_total")).isEqualTo(ticks.size());
            assertThat(sum(served, OWN + "symbols_warming_up")).isEqualTo(10);
            assertThat(sum(served, OWN + "rejects_by_reason_total\\{.*reason=\"BAD_PRICE\""))
                    .isEqualTo(1);
            assertThat(PushedMetrics.namesIn(served)).containsAll(PushedMetrics.namesReliedOn());
            assertThat(series(served)).containsExactlyInAnyOrderElementsOf(series(flinks.text()));
            Files.writeString(folder.resolve("scrape"), served);
        });
    }

    private Object[] arguments(PushedMetrics flinks) {
        Stream<String> own = Stream.of(
                "run",
                Scenario.BAR_OPTION,
                "--state-dir=" + folder.resolve("state"),
                "--broker-port=" + brokerPort,
                "--metrics-port=" + metricsPort,
                "--checkpoint-every=1s");
        return Stream.concat(
                        own, flinks.flinkSettings().entrySet().stream().map(setting -> "--flink-property=" + setting))
                .toArray();
    }

    private static double sum(String text, String series) {
        return Pattern.compile("(?m)^" + series + "[{,].* (\\S+)$")
                .matcher(text)
                .results()
                .mapToDouble(line -> Double.parseDouble(line.group(1)))
                .sum();
    }

    /** Each type, and each series with its labels in order and without its value. */
    private static Set<String> series(String text) {
        return text.lines()
                .filter(line -> line.startsWith("flink_") || line.startsWith("# TYPE"))
                .map(line -> line.startsWith("#")
                        ? line
                        : new TreeSet<>(List.of(
                                        line.substring(0, line.lastIndexOf(' ')).split("[{,}]+")))
                                .toString())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    // Status 3 is for matters of style, such as Flink's camel case.
    private static void assertThatPrometheusParses(Path scrape) throws Exception {
        Programs.require("promtool");
        Tool check = Tool.run(Tool.command("promtool", "check", "metrics").redirectInput(scrape.toFile()));
        assertThat(check.status()).as(check.output()).isIn(0, 3);
    }
}
