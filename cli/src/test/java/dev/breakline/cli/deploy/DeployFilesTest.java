package dev.breakline.cli.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.breakline.cli.Cli;
import dev.breakline.cli.support.Tool;
import dev.breakline.core.support.Programs;
import dev.breakline.job.BreaklineJob;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.job.internal.config.JobOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.metrics.prometheus.PrometheusReporterFactory;
import org.apache.flink.runtime.util.EnvironmentInformation;
import org.apache.kafka.common.utils.AppInfoParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.ParseResult;

/** Checks of {@code deploy/} that need no Docker engine. MetricsIT and ClusterIT check the names of the metrics. */
class DeployFilesTest {
    private static final Path DEPLOY = Path.of("..", "deploy");

    private final JsonNode services = documents("compose.yaml").get(0).get("services");
    private final JsonNode flinkBase = documents("compose.yaml").get(0).get("x-flink");
    private final List<JsonNode> kubernetes = documents("kubernetes/breakline.yaml");
    private final JsonNode deployment = kubernetes.get(2).get("spec");

    @TempDir
    private Path folder;

    @Test
    void everyFileParses() throws IOException {
        try (Stream<Path> files = Files.walk(DEPLOY)) {
            assertThat(files.map(file -> DEPLOY.relativize(file).toString())
                            .filter(name -> name.matches(".*\\.(ya?ml|json)")))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(name -> assertThat(documents(name)).isNotEmpty().allMatch(JsonNode::isObject));
        }
    }

    @Test
    void composePublishesOnLoopbackAndMountsFilesThatExist() {
        assertThat(services.findValues("ports").stream().flatMap(DeployFilesTest::texts))
                .hasSize(4)
                .allMatch(port -> port.startsWith("127.0.0.1:"));
        assertThat(Stream.concat(services.findValues("volumes").stream(), Stream.of(flinkBase.get("volumes")))
                        .flatMap(DeployFilesTest::texts)
                        .filter(mount -> mount.startsWith(".")))
                .isNotEmpty()
                .allSatisfy(mount -> assertThat(DEPLOY.resolve(mount.substring(0, mount.indexOf(':'))))
                        .exists());
    }

    @Test
    void theImagesAreOfTheVersionsThatTheJobIsBuiltFor() {
        String flink = EnvironmentInformation.getVersion();

        assertThat(DEPLOY.resolve("Dockerfile")).content().contains("FROM flink:" + flink + "-java17");
        assertThat(flink)
                .startsWith(deployment.get("flinkVersion").asText().substring(1).replace('_', '.'));
        assertThat(services.at("/kafka/image").asText()).isEqualTo("apache/kafka:" + AppInfoParser.getVersion());
    }

    @Test
    void everyOptionOfOursIsTaken() throws IOException {
        Path configMap = Files.writeString(
                folder.resolve("map.yaml"),
                kubernetes.get(1).at("/data/breakline.yaml").asText());

        assertThat(parseJob(services.at("/jobmanager/command"), DEPLOY.resolve("breakline.yaml"))
                        .hasMatchedOption("--bar"))
                .isTrue();
        assertThat(parseJob(deployment.at("/job/args"), configMap).hasMatchedOption("--bootstrap-servers"))
                .isTrue();
        assertThat(Cli.run(Stream.concat(texts(services.at("/alert/command")), Stream.of("--webhook="))
                                .toArray())
                        .err())
                .contains("give the webhook's URL");
        assertThat(texts(services.at("/jobmanager/entrypoint"))).contains(BreaklineJob.class.getName());
        assertThat(deployment.at("/job/entryClass").asText()).isEqualTo(BreaklineJob.class.getName());
    }

    @Test
    void everyFlinkSettingExists() throws Exception {
        Set<String> known =
                new HashSet<>(Set.of("metrics.reporter.prometheus.factory.class", "metrics.reporter.prometheus.port"));
        for (Class<?> options : List.of(
                CheckpointingOptions.class,
                HighAvailabilityOptions.class,
                JobManagerOptions.class,
                TaskManagerOptions.class,
                WebOptions.class)) {
            for (Field field : options.getFields()) {
                if (field.get(null) instanceof ConfigOption<?> option) {
                    known.add(option.key());
                }
            }
        }
        JsonNode composed = new YAMLMapper()
                .readTree(flinkBase.at("/environment/FLINK_PROPERTIES").asText());

        for (JsonNode settings : List.of(composed, deployment.get("flinkConfiguration"))) {
            assertThat(settings.fieldNames()).toIterable().isSubsetOf(known);
            assertThat(settings.get("metrics.reporter.prometheus.factory.class").asText())
                    .isEqualTo(PrometheusReporterFactory.class.getName());
        }
    }

    @Test
    void kafkaAcceptsItsSettings() {
        var settings = new Properties();
        services.at("/kafka/environment")
                .forEachEntry((variable, value) -> settings.put(
                        variable.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value.asText()));

        assertThat(settings.stringPropertyNames())
                .isSubsetOf(KafkaConfig.configDef().names());
        assertThat(KafkaConfig.fromProps(settings).numPartitions()).isEqualTo(4);
    }

    @Test
    void theRulesPassTheirUnitTests() throws Exception {
        Programs.require("promtool");

        assertThat(Tool.run("promtool", "check", "config", DEPLOY.resolve("prometheus/prometheus.yml"))
                        .succeeded())
                .contains("rules found");
        assertThat(Tool.run("promtool", "test", "rules", DEPLOY.resolve("prometheus/rules-test.yaml"))
                        .succeeded())
                .contains("SUCCESS");
        assertThat(documents("prometheus/rules-test.yaml").get(0).findValuesAsText("alertname"))
                .containsAll(documents("prometheus/rules.yaml").get(0).findValuesAsText("alert"));
    }

    @Test
    void theDashboardsQueriesParse() throws Exception {
        Programs.require("promtool");
        List<String> queries = documents("grafana/dashboard.json").get(0).findValuesAsText("expr");
        List<Map<String, String>> rules = IntStream.range(0, queries.size())
                .mapToObj(i ->
                        Map.of("record", "query" + i, "expr", queries.get(i).replaceAll("\\$__\\w+", "1m")))
                .toList();
        Path file = folder.resolve("queries.yaml");
        new YAMLMapper().writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

        assertThat(Tool.run("promtool", "check", "rules", file).succeeded()).contains(queries.size() + " rules found");
    }

    @Test
    void theJobManagerResumesFromTheNewestCompleteCheckpoint() throws Exception {
        Object[] resume = {"sh", DEPLOY.resolve("flink/resume.sh"), folder, "echo", "job"};
        assertThat(Tool.run(resume).succeeded()).isEqualTo("job\n");

        Files.createDirectories(folder.resolve("checkpoints/a/chk-11"));
        for (String complete : List.of("a/chk-10", "b/chk-9")) {
            Files.createFile(Files.createDirectories(folder.resolve("checkpoints/" + complete))
                    .resolve("_metadata"));
        }
        assertThat(Tool.run(resume).succeeded()).contains("path=file://" + folder + "/checkpoints/a/chk-10 ");
    }

    private static ParseResult parseJob(JsonNode arguments, Path config) {
        String[] words = texts(arguments)
                .map(word -> word.endsWith(".yaml") ? config.toString() : word)
                .toArray(String[]::new);
        return ConfigFile.merge(JobOptions.parser(BreaklineJob.class).parseArgs(words));
    }

    private static Stream<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText);
    }

    private static List<JsonNode> documents(String file) {
        ObjectMapper mapper = file.endsWith(".json") ? new ObjectMapper() : new YAMLMapper();
        try (JsonParser parser = mapper.createParser(DEPLOY.resolve(file).toFile())) {
            parser.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            return mapper.readValues(parser, JsonNode.class).readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
