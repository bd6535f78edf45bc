package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.RecordJson;
import example.DataStreamExample.Trade;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both examples give exactly a replay's breaks. */
@Timeout(300)
class ExamplesIT {
    private static final Instant HALF_WAY = Instant.parse("2024-01-20T00:20:00Z");
    private static final Queue<String> FOUND = new ConcurrentLinkedQueue<>();

    @TempDir
    static Path folder;

    private static Path ticks;
    private static Path ticksByTime;
    private static List<Break> replayed;
    private static volatile boolean halfWay;

    @BeforeAll
    static void replay() throws Exception {
        ticks = Programs.writeTicks(folder);
        List<String> lines = new ArrayList<>(Files.readAllLines(ticks));
        lines.subList(1, lines.size()).sort(Comparator.comparing(line -> line.split(",")[1]));
        ticksByTime = Files.write(folder.resolve("by-time.csv"), lines);
        Path out = folder.resolve("out");
        Programs.run(Programs.breakline("replay", ticks, "--bar=1h", "--model=none", "--out", out));
        replayed = breaks(Files.readAllLines(out.resolve("breaks.jsonl")));
        assertThat(replayed).hasSizeGreaterThan(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"datastream", "sql"})
    void fromTheCommandLine(String example) throws Exception {
        assertThat(breaks(Programs.run(Programs.command("./run", example, ticks, "1h"))))
                .containsExactlyInAnyOrderElementsOf(replayed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"datastream", "sql"})
    void asAStreamThroughASavepoint(String example) throws Exception {
        FOUND.clear();
        halfWay = false;
        JobClient first = start(example, Local.configuration(), HALF_WAY);
        await().atMost(Duration.ofMinutes(1)).until(() -> halfWay && !FOUND.isEmpty());
        String savepoint = first.stopWithSavepoint(false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
                .get();
        assertThat(FOUND).hasSizeLessThan(replayed.size());

        start(example, Local.configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint), Instant.MAX)
                .getJobExecutionResult()
                .get();

        assertThat(breaks(List.copyOf(FOUND))).containsExactlyInAnyOrderElementsOf(replayed);
    }

    private static JobClient start(String example, Configuration settings, Instant slowFrom) throws Exception {
        var flink = StreamExecutionEnvironment.getExecutionEnvironment(settings);
        DataStream<Trade> trades = DataStreamExample.read(flink, ticksByTime.toFile())
                .map(trade -> {
                    if (trade.time().isAfter(slowFrom)) {
                        halfWay = true;
                        Thread.sleep(50);
                    }
                    return trade;
                });
        DataStream<String> found = example.equals("sql")
                ? inSql(trades)
                : DataStreamExample.watch(trades, "1h").breaks().map(RecordJson::write);
        found.map(line -> FOUND.add(line)).sinkTo(new DiscardingSink<>());
        return flink.executeAsync();
    }

    private static DataStream<String> inSql(DataStream<Trade> trades) throws IOException {
        var sql = StreamTableEnvironment.create(trades.getExecutionEnvironment());
        // A temporary view hides the script's own of that name, which has no watermark.
        sql.createTemporaryView(
                "ticks",
                trades,
                Schema.newBuilder()
                        .columnByMetadata("ts", DataTypes.TIMESTAMP_LTZ(3), "rowtime")
                        .watermark("ts", "SOURCE_WATERMARK()")
                        .build());
        String script = SqlExample.script("sql/breaks.sql", "target/breakline-flink-sql.jar", "unread.csv", "1h");
        SqlScript.run(sql, script.replace("\nSELECT JSON_STRING", "\nCREATE VIEW breaks AS SELECT JSON_STRING"));
        return sql.toDataStream(sql.from("breaks")).map(row -> String.valueOf(row.getField("break")));
    }

    private static List<Break> breaks(List<String> lines) {
        return lines.stream().map(line -> RecordJson.read(line, Break.class)).toList();
    }
}
