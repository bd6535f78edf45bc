package dev.breakline.flink.internal;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.models.RefitMetrics;
import dev.breakline.job.internal.state.CachingOperator;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import java.io.IOException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Gathers each symbol's rows into bars, and gives a bar to the models when the watermark has passed it. */
public final class WatchOperator<T> extends CachingOperator<T, SymbolState, Break> {
    public static final OutputTag<Move> MOVES = tag(Move.class);
    public static final OutputTag<Turn> TURNS = tag(Turn.class);
    public static final OutputTag<Segment> SEGMENTS = tag(Segment.class);
    public static final OutputTag<Forecast> FORECASTS = tag(Forecast.class);
    public static final OutputTag<Reject> REJECTS = tag(Reject.class);

    private static final long serialVersionUID = 1L;

    private final String uid;
    private final Accessors<T> accessors;
    private final OutputTag<T> late;
    private transient Intake intake;
    private transient RefitMetrics refits;

    public WatchOperator(String uid, Accessors<T> accessors, JobSettings settings, OutputTag<T> late) {
        super("symbols", settings);
        this.uid = uid;
        this.accessors = accessors;
        this.late = late;
    }

    @Override
    public void open() throws Exception {
        super.open();
        intake = new Intake(uid, settings, ownMetrics());
        refits = new RefitMetrics(ownMetrics());
    }

    @Override
    protected SymbolState create(String symbol) {
        return new SymbolState(symbol, settings);
    }

    @Override
    protected SymbolState restore(String symbol, SnapshotReader in) {
        return new SymbolState(symbol, settings, in);
    }

    @Override
    protected void process(T row, long timestamp) throws IOException {
        String symbol = accessors.keyOf(row);
        // In batch mode a new key fires the last one's timers, which must happen before its state can be evicted.
        setCurrentKey(symbol);
        Tick tick = intake.read(
                symbol,
                accessors.time().apply(row),
                accessors.price().apply(row),
                accessors.volume().apply(row),
                reject -> send(REJECTS, reject, timestamp));
        if (tick == null) {
            return;
        }
        long time = Micros.toMillis(tick.time());
        SymbolState state = stateOf(symbol, time, KeyState.NO_DEADLINE);
        long watermark = Math.max(readThrough(), state.closedThrough());
        if (intake.admits(tick, state.rule(), watermark, reject -> send(late, row, timestamp))) {
            state.add(tick);
            stateOf(symbol, time, state.deadline());
        }
    }

    /** Closes all that the watermark has passed, since in batch mode a timer cannot set the next one. */
    @Override
    protected void onDeadline(String symbol, SymbolState state, long firstDeadline) {
        do {
            long timestamp = state.deadline();
            state.closeOldest(refits, result -> report(result, timestamp));
        } while (state.deadline() != KeyState.NO_DEADLINE && state.deadline() <= readThrough());
    }

    private void report(SpecificRecord result, long timestamp) {
        if (result instanceof Break found) {
            emit(found, timestamp);
        } else if (result instanceof Move move) {
            send(MOVES, move, timestamp);
        } else if (result instanceof Turn turn) {
            send(TURNS, turn, timestamp);
        } else if (result instanceof Segment segment) {
            send(SEGMENTS, segment, timestamp);
        } else if (result instanceof Forecast forecast) {
            send(FORECASTS, forecast, timestamp);
        }
    }

    private <R> void send(OutputTag<R> stream, R value, long timestamp) {
        output.collect(stream, new StreamRecord<>(value, timestamp));
    }

    private static <R extends SpecificRecordBase> OutputTag<R> tag(Class<R> type) {
        return new OutputTag<>(type.getSimpleName(), RecordSerializer.typeFor(type));
    }
}
