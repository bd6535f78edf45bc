package dev.breakline.flink.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.bars.OpenBar;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.RefitMetrics;
import dev.breakline.job.internal.state.KeyState;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;

/** One symbol's open bars and its history. Its deadline is the watermark that closes the oldest bar. */
final class SymbolState implements KeyState {
    private static final int VERSION = 1;

    private final String symbol;
    private final NavigableMap<Long, OpenBar> open = new TreeMap<>();
    private final History history;
    private long closedThrough = Long.MIN_VALUE;

    SymbolState(String symbol, JobSettings settings) {
        this.symbol = symbol;
        history = new History(symbol, settings);
    }

    SymbolState(String symbol, JobSettings settings, SnapshotReader in) {
        this.symbol = symbol;
        in.readVersion("symbol", VERSION);
        closedThrough = in.readLong();
        BarRule rule = settings.of(symbol).bars();
        for (int left = in.readInt(); left > 0; left--) {
            var bar = new OpenBar(rule, in);
            open.put(Intake.closingWatermark(bar.end()), bar);
        }
        history = new History(symbol, settings, in);
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeLong(closedThrough);
        out.writeInt(open.size());
        open.values().forEach(bar -> bar.save(out));
        history.save(out);
    }

    @Override
    public BarRule rule() {
        return history.rule();
    }

    @Override
    public long deadline() {
        return open.isEmpty() ? NO_DEADLINE : open.firstKey();
    }

    /** The watermark that closed the last bar. Flink forgets its own at a restore. */
    long closedThrough() {
        return closedThrough;
    }

    void add(Tick tick) {
        long start = rule().startOf(tick.time());
        long end = rule().endOf(start);
        open.computeIfAbsent(Intake.closingWatermark(end), due -> new OpenBar(start, end))
                .add(tick);
    }

    void closeOldest(RefitMetrics refits, Consumer<SpecificRecord> results) {
        closedThrough = open.firstKey();
        history.add(open.pollFirstEntry().getValue().toRecord(symbol), refits, results);
    }
}
