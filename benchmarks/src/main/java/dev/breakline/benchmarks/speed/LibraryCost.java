package dev.breakline.benchmarks.speed;

import dev.breakline.benchmarks.speed.ReportLines.Sample;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.flink.Breakline;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;

/** The processor time that a row costs a user's job, with the library in each form and with neither. */
public final class LibraryCost {
    private static final int SYMBOLS = 100;
    private static final int ROUNDS = 3;
    private static final long ROWS_OF_HISTORY = (long) SYMBOLS * TickTape.BARS_OF_HISTORY;

    // The jobs run in this process, one at a time.
    private static volatile Duration started = Duration.ZERO;
    private static volatile Duration ended = Duration.ZERO;

    /** A user's own type. */
    public record Trade(String symbol, Instant ts, double price, double size) {}

    private enum Form {
        NEITHER,
        DATA_STREAM,
        SQL
    }

    private LibraryCost() {}

    public static void report() throws Exception {
        compare("100 ticks a bar", TickTape.TICKS_PER_BAR, 3_000_000);
        compare("a row is a bar", 1, 150_000);
    }

    private static void compare(String input, int ticksPerBar, long rows) throws Exception {
        Map<Form, Sample> costs = new EnumMap<>(Form.class);
        for (Form form : Form.values()) {
            microsPerRow(form, ticksPerBar, rows); // to warm up
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (Form form : Form.values()) {
                costs.computeIfAbsent(form, none -> new Sample()).add(microsPerRow(form, ticksPerBar, rows));
            }
        }
        Sample floor = Objects.requireNonNull(costs.remove(Form.NEITHER));
        costs.forEach((form, cost) -> ReportLines.compare(form + ", " + input, cost, "keyBy alone", floor, "us a row"));
    }

    private static double microsPerRow(Form form, int ticksPerBar, long rows) throws Exception {
        var flink = StreamExecutionEnvironment.getExecutionEnvironment(new Configuration()
                .set(CoreOptions.DEFAULT_PARALLELISM, 1)
                .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                .set(TaskManagerOptions.BIND_HOST, "127.0.0.1"));
        DataStream<Trade> trades = trades(flink, ticksPerBar, ROWS_OF_HISTORY + rows);
        DataStream<?> results = switch (form) {
            case NEITHER -> trades.keyBy(Trade::symbol, Types.STRING);
            case DATA_STREAM ->
                Breakline.of(Trade::symbol, Trade::ts, Trade::price)
                        .withVolume(Trade::size)
                        .withOptions("--bar=1m")
                        .watch(trades, "breakline")
                        .breaks();
            case SQL -> breaksInSql(trades);
        };
        results.sinkTo(new DiscardingSink<>());
        flink.execute();
        return ended.minus(started).toNanos() / 1e3 / rows;
    }

    private static DataStream<Trade> trades(StreamExecutionEnvironment flink, int ticksPerBar, long lastRow) {
        var tape = new TickTape("S", SYMBOLS);
        WatermarkStrategy<Trade> watermarks = context -> new AfterEveryBar();
        return flink.fromSequence(0, lastRow)
                .map(row -> {
                    if (row == ROWS_OF_HISTORY) {
                        started = processorTime();
                    } else if (row == lastRow) {
                        ended = processorTime();
                    }
                    Tick tick = tape.next(row < ROWS_OF_HISTORY ? 1 : ticksPerBar);
                    return new Trade(tick.symbol(), Micros.toInstant(tick.time()), tick.price(), tick.size());
                })
                .assignTimestampsAndWatermarks(watermarks.withTimestampAssigner(
                        (trade, none) -> trade.ts().toEpochMilli()));
    }

    private static DataStream<?> breaksInSql(DataStream<Trade> trades) {
        var sql = StreamTableEnvironment.create(trades.getExecutionEnvironment());
        sql.createTemporaryView(
                "trades",
                trades,
                Schema.newBuilder()
                        .column("symbol", "STRING")
                        .column("ts", "TIMESTAMP_LTZ(3)")
                        .column("price", "DOUBLE")
                        .column("size", "DOUBLE")
                        .watermark("ts", "SOURCE_WATERMARK()")
                        .build());
        sql.executeSql("CREATE FUNCTION breakline AS 'dev.breakline.flink.BreaklineFunction'");
        return sql.toDataStream(sql.sqlQuery("""
                SELECT f.break.* FROM breakline(
                  prices => TABLE trades PARTITION BY symbol, fields => DESCRIPTOR(ts, price, size), options => '--bar 1m') AS f
                WHERE f.break IS NOT NULL"""));
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    /** As on a live stream. A watermark by the clock would close many bars of this backlog at once, which is cheaper. */
    private static final class AfterEveryBar implements WatermarkGenerator<Trade> {
        private long nextBar;

        @Override
        public void onEvent(Trade trade, long time, WatermarkOutput output) {
            if (time >= nextBar) {
                output.emitWatermark(new Watermark(time - 1));
                nextBar = time + Micros.toMillis(TickTape.BAR);
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {}
    }
}
