package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.table.api.TableEnvironment;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The scripts in sql/, on the topics of a live job. */
@Timeout(300)
class TopicsIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static Process job;
    private static String broker;
    private static TableEnvironment flink;
    private static List<String> tables;

    @BeforeAll
    @Timeout(300)
    static void fillEveryTopic(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        broker = "127.0.0.1:" + port;
        ProcessBuilder run = Programs.breakline("run", "--bar=1h", "--market=ALL=AAA,BBB,CCC", "--checkpoint-every=1s");
        run.command().addAll(List.of("--input-format=json", "--output-format=json"));
        run.command().addAll(List.of("--broker-port=" + port, "--state-dir=" + folder.resolve("state")));
        job = run.redirectErrorStream(true)
                .redirectOutput(Path.of("target/job.log").toFile())
                .start();
        flink = TableEnvironment.create(Local.configuration());
        SqlScript.run(flink, Files.readString(Path.of("sql/topics.sql")).replace("127.0.0.1:9092", broker));
        tables = Stream.of(flink.listTables())
                .filter(table -> !table.equals("breakline_topic"))
                .toList();
        await().atMost(Duration.ofMinutes(2)).until(() -> topics().containsAll(tables));
        Programs.run(Programs.breakline(
                "feed", Programs.writeTicks(folder), "--bootstrap-servers", broker, "--input-format=json"));
        // Written by SQL, and refused by the job for its date.
        flink.executeSql("INSERT INTO ticks (symbol, `time`, price, size)"
                        + " VALUES ('AAA', TO_TIMESTAMP_LTZ(32503680000, 0), 1, 1)")
                .await();
    }

    @AfterAll
    static void stop() throws InterruptedException {
        job.destroyForcibly().waitFor();
    }

    @Test
    void everyTopicHasATableThatReadsEveryFieldRightly() throws Exception {
        String query = tables.stream()
                .map(table -> "(SELECT '%s', JSON_OBJECT(%s) FROM %s)".formatted(table, fieldsOf(table), table))
                .collect(Collectors.joining(" UNION ALL "));
        Map<String, JsonNode> firstRows = new HashMap<>();
        try (var rows = flink.executeSql(query).collect()) {
            while (firstRows.size() < tables.size()) {
                var row = rows.next();
                firstRows.putIfAbsent(row.getFieldAs(0), JSON.readTree(row.<String>getFieldAs(1)));
            }
        }

        assertThat(topics()).containsExactlyInAnyOrderElementsOf(tables);
        for (String table : tables) {
            JsonNode row = firstRows.get(table);
            assertThat(messagesIn(table))
                    .withFailMessage("no message in %s is %s", table, row)
                    .anyMatch(message -> message.equals(TopicsIT::compareValues, row));
        }
        assertThat(firstRows.get("rejects").get("reason").asText()).isEqualTo("FUTURE");
    }

    @Test
    void breaksLandInPostgresOnceThoughSentTwice() throws Exception {
        try (var postgres = new Postgres()) {
            String script = Files.readString(Path.of("sql/postgres.sql")).replace(":5432", ":" + postgres.port);
            postgres.query(script.lines()
                    .filter(line -> line.startsWith("--   CREATE"))
                    .findFirst()
                    .orElseThrow()
                    .substring(2));
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> messagesIn("breaks").size() > 5);
            List<String> sent = messagesIn("breaks").stream()
                    .map(found -> found.get("id").asText() + "|"
                            + Instant.parse(found.get("time").asText()).getEpochSecond())
                    .toList();
            String bounded = "breaks /*+ OPTIONS('scan.bounded.mode' = 'latest-offset') */";
            String twice = "FROM (SELECT * FROM %s UNION ALL SELECT * FROM %s);".formatted(bounded, bounded);

            SqlScript.run(flink, script.replace("FROM breaks;", twice)).await();

            assertThat(postgres.query("SELECT id, extract(epoch FROM time_utc)::bigint FROM breaks"))
                    .containsAll(sent);
        }
    }

    // Flink spells numbers and times in its own way.
    private static int compareValues(JsonNode one, JsonNode other) {
        if (one.isNumber() && other.isNumber()) {
            return Double.compare(one.asDouble(), other.asDouble());
        }
        boolean times = Stream.of(one, other).allMatch(node -> node.asText().matches("[-\\d]+T[:.\\d]+Z"));
        return times ? Instant.parse(one.asText()).compareTo(Instant.parse(other.asText())) : one.equals(other) ? 0 : 1;
    }

    private static String fieldsOf(String table) {
        return flink.from(table).getResolvedSchema().getColumnNames().stream()
                .map(name -> "'%s' VALUE `%s`".formatted(name, name))
                .collect(Collectors.joining(", "));
    }

    private static Set<String> topics() {
        try (var kafka = consumer()) {
            return kafka.listTopics().keySet().stream()
                    .filter(topic -> topic.startsWith("breakline.") && !topic.equals("breakline.feed-status"))
                    .map(topic -> topic.substring("breakline.".length()))
                    .collect(Collectors.toSet());
        }
    }

    private static List<JsonNode> messagesIn(String table) throws Exception {
        List<JsonNode> messages = new ArrayList<>();
        try (var kafka = consumer()) {
            kafka.assign(kafka.partitionsFor("breakline." + table).stream()
                    .map(part -> new TopicPartition(part.topic(), part.partition()))
                    .toList());
            Map<TopicPartition, Long> ends = kafka.endOffsets(kafka.assignment());
            while (ends.keySet().stream().anyMatch(part -> kafka.position(part) < ends.get(part))) {
                for (var message : kafka.poll(Duration.ofMillis(100))) {
                    messages.add(JSON.readTree(message.value()));
                }
            }
        }
        return messages;
    }

    private static KafkaConsumer<String, String> consumer() {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                broker,
                "auto.offset.reset",
                "earliest",
                "isolation.level",
                "read_committed",
                "fetch.max.wait.ms",
                10);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    }
}
