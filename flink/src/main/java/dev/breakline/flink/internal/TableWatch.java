package dev.breakline.flink.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.bars.OpenBar;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.RefitMetrics;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.functions.ProcessTableFunction.TimeContext;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.inference.StateTypeStrategy;
import org.apache.flink.table.types.inference.TypeStrategies;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/**
 * The work of the SQL function. Flink reads and writes a function's row of state at every call, so that row is small.
 * The open bars and the history lie in maps, of which a call touches only the entries that it needs.
 */
public final class TableWatch {
    private static final String SYMBOL = "symbol";
    private static final String OPTIONS = "options";
    private static final String CLOSED_THROUGH = "closedThrough";
    private static final String EXPIRY = "expiry";
    private static final int BAR_VERSION = 1;
    /** The last watermark, which is no silence. */
    private static final long END_OF_INPUT = Long.MAX_VALUE;

    /**
     * One partition's state.
     *
     * @param header what a timer must know, since it is given no arguments
     * @param open the open bars, by the watermark that closes them
     * @param histories the symbol's history, as the only entry
     */
    public record State(Row header, MapView<Long, byte[]> open, MapView<String, byte[]> histories) {
        /** The names and types of the three, which savepoints hold. */
        @SuppressWarnings("NonApiType") // Flink asks for this class
        public static LinkedHashMap<String, StateTypeStrategy> layout() {
            var layout = new LinkedHashMap<String, StateTypeStrategy>();
            layout.put(
                    "header",
                    stateOf(DataTypes.ROW(
                            DataTypes.FIELD(SYMBOL, DataTypes.STRING()),
                            DataTypes.FIELD(OPTIONS, DataTypes.STRING()),
                            DataTypes.FIELD(CLOSED_THROUGH, DataTypes.BIGINT()))));
            layout.put("open", stateOf(MapView.newMapViewDataType(DataTypes.BIGINT(), DataTypes.BYTES())));
            layout.put("histories", stateOf(MapView.newMapViewDataType(DataTypes.STRING(), DataTypes.BYTES())));
            return layout;
        }

        // Zero switches off Flink's time to live, which would lose open bars unseen and copy a map at each use.
        private static StateTypeStrategy stateOf(DataType type) {
            return StateTypeStrategy.of(TypeStrategies.explicit(type), Duration.ZERO);
        }
    }

    private final MetricGroup metrics;
    private final RefitMetrics refits;
    private final Consumer<SpecificRecord> results;
    private final Map<String, JobSettings> settingsByOptions = new LinkedHashMap<>();
    private final SnapshotWriter writer = new SnapshotWriter();
    private @Nullable Intake intake;

    public TableWatch(MetricGroup metrics, Consumer<Row> rows) {
        this.metrics = metrics;
        refits = new RefitMetrics(metrics);
        results = result -> ResultRows.of(result).ifPresent(rows);
    }

    /** Puts a row into its bar, or reports why not. */
    public void add(Row row, Accessors<Row> columns, String options, State state, TimeContext<Long> time)
            throws Exception {
        JobSettings settings = settingsOf(options);
        if (intake == null) {
            intake = new Intake("sql", settings, metrics);
        }
        String symbol = columns.keyOf(row);
        Tick tick = intake.read(
                symbol,
                columns.time().apply(row),
                columns.price().apply(row),
                columns.volume().apply(row),
                results::accept);
        BarRule rule = settings.of(symbol).bars();
        if (tick == null || !intake.admits(tick, rule, watermark(state, time), results::accept)) {
            return;
        }
        state.header.setField(SYMBOL, symbol);
        state.header.setField(OPTIONS, options);
        long start = rule.startOf(tick.time());
        long due = Intake.closingWatermark(rule.endOf(start));
        byte[] saved = state.open.get(due);
        OpenBar bar = saved == null ? new OpenBar(start, rule.endOf(start)) : restore(saved, rule);
        bar.add(tick);
        state.open.put(due, save(bar));
        if (saved == null) {
            time.registerOnTime(due);
        }
    }

    /** Closes every bar that the watermark has passed, so that a backlog loads the models once, not once a bar. */
    public void closePassed(State state, TimeContext<Long> time) throws Exception {
        if (!state.open.contains(time.time())) {
            return;
        }
        long watermark = Math.max(time.time(), watermark(state, time));
        SortedMap<Long, byte[]> passed = new TreeMap<>();
        for (Map.Entry<Long, byte[]> bar : state.open.entries()) {
            if (bar.getKey() <= watermark) {
                passed.put(bar.getKey(), bar.getValue());
            }
        }
        String symbol = state.header.getFieldAs(SYMBOL);
        JobSettings settings = settingsOf(state.header.getFieldAs(OPTIONS));
        byte[] saved = state.histories.get(symbol);
        History history = saved == null
                ? new History(symbol, settings)
                : new History(symbol, settings, new SnapshotReader(saved));
        for (Map.Entry<Long, byte[]> bar : passed.entrySet()) {
            history.add(restore(bar.getValue(), history.rule()).toRecord(symbol), refits, results);
            state.open.remove(bar.getKey());
        }
        history.save(writer);
        state.histories.put(symbol, writer.finish());
        state.header.setField(CLOSED_THROUGH, passed.lastKey());
        expire(state, time);
    }

    /** Frees the state of a symbol that has been silent too long, or sets the timer for when it will have been. */
    public void expire(State state, TimeContext<Long> time) throws Exception {
        JobSettings settings = settingsOf(state.header.getFieldAs(OPTIONS));
        BarRule rule = settings.of(state.header.getFieldAs(SYMBOL)).bars();
        long expiry = state.header.<Long>getFieldAs(CLOSED_THROUGH) + settings.keptMillis(rule);
        long watermark = watermark(state, time);
        if (watermark < expiry) {
            time.registerOnTime(EXPIRY, expiry);
        } else if (watermark < END_OF_INPUT && state.open.isEmpty()) {
            time.clearTimer(EXPIRY);
            state.histories.clear();
            state.header.clear(); // Flink stores no row that is all null
        }
    }

    private JobSettings settingsOf(String options) {
        return settingsByOptions.computeIfAbsent(options, Options::parseLine);
    }

    // Flink forgets its watermark at a restore, but a closed bar stays closed.
    private static long watermark(State state, TimeContext<Long> time) {
        return Math.max(
                Objects.requireNonNullElse(time.currentWatermark(), Long.MIN_VALUE),
                Objects.requireNonNullElse(state.header.getFieldAs(CLOSED_THROUGH), Long.MIN_VALUE));
    }

    private byte[] save(OpenBar bar) {
        writer.writeVersion(BAR_VERSION);
        bar.save(writer);
        return writer.finish();
    }

    private static OpenBar restore(byte[] saved, BarRule rule) {
        var in = new SnapshotReader(saved);
        in.readVersion("open bar", BAR_VERSION);
        return new OpenBar(rule, in);
    }
}
