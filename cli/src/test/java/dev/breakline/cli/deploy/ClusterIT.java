package dev.breakline.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Loopback;
import dev.breakline.cli.support.PushedMetrics;
import dev.breakline.cli.support.Tool;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The jar for a cluster, on a real one. After a failure the cluster's logs stay in the temporary folder. */
@Timeout(900)
class ClusterIT {
    private final Path jar = Tool.assumeBuilt("breakline.jobJar");

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private Path folder;

    @Test
    void theJarHoldsItsLibrariesButNeitherFlinkNorTheBroker() throws IOException {
        try (var contents = new JarFile(jar.toFile())) {
            List<String> classes = contents.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .toList();

            assertThat(classes)
                    .contains("org/apache/avro/Schema.class", "com/fasterxml/jackson/databind/JsonNode.class")
                    .noneMatch(name -> name.matches("(kafka|scala|org/slf4j|org/rocksdb|dev/breakline/cli)/.*"))
                    // The Kafka connector is not part of Flink, though it shares the package.
                    .noneMatch(name -> name.matches("org/apache/flink/(?!.*/kafka/|streaming/util/serialization/).*"));
        }
    }

    @Test
    void commitsWhatAReplayGivesThoughATaskManagerIsKilledAndTheJobIsResubmitted() throws Exception {
        try (var broker = EmbeddedBroker.start(0, folder.resolve("kafka"));
                var metrics = new PushedMetrics();
                var cluster = new FlinkCluster(folder, metrics.flinkSettings())) {
            Connection kafka = Connection.to(broker.address());
            cluster.start();
            Scenario.send(kafka, Scenario.ticks(0, 150));
            String job = submit(cluster, broker);
            Scenario.awaitBar(kafka, 140);
            assertThat(cluster.rest("/taskmanagers").findValuesAsText("freeSlots"))
                    .as("a task on each")
                    .containsExactly("1", "1");
            Set<String> reliedOn = PushedMetrics.namesReliedOn();
            Loopback.eventually()
                    .untilAsserted(() ->
                            assertThat(PushedMetrics.namesIn(metrics.text())).containsAll(reliedOn));

            Scenario.send(kafka, Scenario.ticks(150, 300));
            cluster.killTaskManager();
            Scenario.send(kafka, Scenario.ticks(300, 450));
            Scenario.awaitBar(kafka, 440);
            assertThat(cluster.rest("/jobs/" + job + "/checkpoints")
                            .at("/counts/restored")
                            .asInt())
                    .isPositive();

            cluster.cancel(job);
            Scenario.send(kafka, Scenario.ticks(450, Scenario.BARS));
            submit(cluster, broker);

            Scenario.awaitSame(kafka, Scenario.replay(folder, Scenario.ticks(0, Scenario.BARS)), Scenario.BARS);
            assertThat(Scenario.committed(kafka, List.of(ResultKind.REJECTS))).isEmpty();
        }
    }

    /** Through the script with which Compose starts the job, so that a second submission resumes the first. */
    private String submit(FlinkCluster cluster, EmbeddedBroker broker) throws Exception {
        Path config = Files.writeString(folder.resolve("job.yaml"), "bar: 10s\nparallelism: 2\ncheckpoint-every: 1s\n");
        ProcessBuilder flink = cluster.flink(
                "run",
                "--detached",
                jar.toString(),
                "--bootstrap-servers",
                broker.address(),
                "--config",
                config.toString());
        flink.command(
                Stream.concat(Stream.of("sh", "../deploy/flink/resume.sh", folder.toString()), flink.command().stream())
                        .toList());
        Matcher submitted =
                Pattern.compile("JobID (\\w+)").matcher(Tool.run(flink).succeeded());
        assertThat(submitted.find()).isTrue();
        return submitted.group(1);
    }
}
