package dev.breakline.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.breakline.flink.Trades.Trade;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.table.api.Schema;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreaklineFunctionIT {
    private static final List<Trade> TRADES = Trades.jumpy(2);
    static final String CALL = """
            breakline(prices => TABLE trades PARTITION BY symbol, fields => DESCRIPTOR(ts, price, size),
                      options => '--bar 1h')""";

    @Test
    void disorderedTradesGiveEveryFieldOfEveryFindingThroughASavepoint(@TempDir Path folder) throws Exception {
        String query = "SELECT `break`, `move`, `turn`, `segment`, `forecast`, `reject` FROM " + CALL;
        UserJob first = job(TRADES, new Configuration(), query);
        var restore = new Configuration()
                .set(StateRecoveryOptions.SAVEPOINT_PATH, first.stopAfter(TRADES.size() / 2, folder))
                .set(StateBackendOptions.STATE_BACKEND, "rocksdb");
        List<Object> all = new ArrayList<>(first.received());
        List<Object> after = job(TRADES, restore, query).run();

        assertThat(all).hasSizeGreaterThan(100);
        assertThat(after).hasSizeGreaterThan(100);
        all.addAll(after);
        assertThat(all)
                .map(row -> plain(onlyValueOf((Row) row)))
                .containsExactlyInAnyOrderElementsOf(Trades.findingsIn(TRADES).stream()
                        .map(BreaklineFunctionIT::plain)
                        .toList());
    }

    @Test
    void aRowThatIsInNoBarComesOutAsAReject() throws Exception {
        List<Trade> trades = List.of(
                new Trade("BBB", Trades.START.plus(Duration.ofDays(1)), 1.0, null),
                new Trade("AAA", Trades.START, 1.0, 1.0),
                new Trade(null, Trades.START, 1.0, 1.0),
                new Trade("CCC", Trades.START, null, 1.0));
        String query = "SELECT f.symbol, f.reject.reason FROM " + CALL + " AS f";

        assertThat(job(trades, new Configuration(), query).run())
                .containsExactlyInAnyOrder(
                        Row.of("AAA", "LATE"), Row.of(null, "BAD_SYMBOL"), Row.of("CCC", "BAD_PRICE"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            BY symbol       | BY size                                 | one column of text
            ts, price, size | ts                                      | DESCRIPTOR(time, price)
            ts, price       | price, ts                               | no TIMESTAMP column named 'price'
            ts, price       | ts, cost                                | no NUMERIC column named 'cost'
            --bar 1h        | --horizon 0                             | --horizon must be
            options =>      | on_time => DESCRIPTOR(ts), options =>   | leave on_time out
            """)
    void aWrongCallFailsWhenItIsPlanned(String right, String wrong, String message) {
        assertThatThrownBy(() -> job(TRADES, new Configuration(), "SELECT * FROM " + CALL.replace(right, wrong)))
                .isInstanceOf(ValidationException.class)
                .hasStackTraceContaining(message);
    }

    static UserJob job(List<Trade> trades, Configuration settings, String query) {
        var job = new UserJob(trades, settings);
        StreamTableEnvironment sql = StreamTableEnvironment.create(job.flink);
        sql.createTemporaryView(
                "trades",
                job.trades(),
                Schema.newBuilder()
                        .column("symbol", "STRING")
                        .column("ts", "TIMESTAMP_LTZ(3)")
                        .column("price", "DOUBLE")
                        .column("size", "DOUBLE")
                        .watermark("ts", "SOURCE_WATERMARK()")
                        .build());
        sql.executeSql("CREATE FUNCTION breakline AS 'dev.breakline.flink.BreaklineFunction'");
        job.receive(sql.toDataStream(sql.sqlQuery(query)));
        return job;
    }

    private static Object onlyValueOf(Row row) {
        List<Object> values = IntStream.range(0, row.getArity())
                .mapToObj(row::getField)
                .filter(Objects::nonNull)
                .toList();
        assertThat(values).hasSize(1);
        return values.get(0);
    }

    /** A record or a row as text, with its fields' names. */
    private static String plain(Object value) {
        if (value instanceof SpecificRecord record) {
            return plain(record.getSchema().getFields().stream()
                    .map(field -> field.name() + "=" + plain(record.get(field.pos())))
                    .toList());
        }
        if (value instanceof Row row) {
            return plain(row.getFieldNames(true).stream()
                    .map(name -> name + "=" + plain(row.getField(name)))
                    .toList());
        }
        if (value instanceof Object[] items) {
            return plain(List.of(items));
        }
        return String.valueOf(
                value instanceof List<?> items
                        ? items.stream().map(BreaklineFunctionIT::plain).toList()
                        : value);
    }
}
