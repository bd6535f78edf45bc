package dev.breakline.cli.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.cli.Scenario;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.cli.support.Tool;
import dev.breakline.core.support.Programs;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's lines for kcat and Python, as they stand there, against the live job. */
class OtherClientsIT {
    /** Debian's packages install for the system's Python, whatever comes first on the PATH. */
    private static final String PYTHON = "/usr/bin/python3";

    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path data) {
        broker = EmbeddedBroker.start(0, data);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void kcatSendsAndReadsJson() throws Exception {
        Programs.require("kcat");
        assertThat(converse("json", "sh", "kcat", "--input-format=json", "--output-format=json"))
                .contains("\"symbol\":\"ACME\"", "\"close\":101.5");
    }

    @Test
    void pythonSendsAndReadsAvro() throws Exception {
        Programs.require(
                "Python's confluent_kafka and avro",
                Tool.run("sh", "-c", PYTHON + " -c 'import confluent_kafka, avro'")
                                .status()
                        == 0);
        assertThat(converse("avro", PYTHON, "confluent_kafka", "--input-format=avro-bare"))
                .contains("'symbol': 'ACME'", "'close': 101.5");
    }

    private String converse(String prefix, String interpreter, String marker, String... formats) throws Exception {
        var kafka = new KafkaOptions();
        JobOptions.parser(kafka)
                .parseArgs(String.join(" ", "--topic-prefix=" + prefix, String.join(" ", formats))
                        .split(" "));
        Connection connection = kafka.connection(broker.address());
        String script =
                example(marker).replace("127.0.0.1:9092", broker.address()).replace("breakline.", prefix + ".");
        try (var state = new StateFolder(folder.resolve("state"));
                var run = Runs.start(state, connection, Scenario.BAR_OPTION)) {
            Path output = folder.resolve("output");
            Process client = new ProcessBuilder(interpreter, "-c", script)
                    .directory(new File(".."))
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            if (!client.waitFor(2, TimeUnit.MINUTES)) {
                client.descendants().forEach(ProcessHandle::destroyForcibly);
                client.destroyForcibly();
            }
            assertThat(run.check().failures()).isEmpty();
            return Files.readString(output);
        }
    }

    private static String example(String marker) throws Exception {
        Matcher blocks = Pattern.compile("```\\w*\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/reference/topics.md")));
        return blocks.results()
                .map(block -> block.group(1))
                .filter(code -> code.contains(marker))
                .findFirst()
                .orElseThrow();
    }
}
