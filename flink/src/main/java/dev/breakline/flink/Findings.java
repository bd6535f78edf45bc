package dev.breakline.flink;

import dev.breakline.flink.internal.WatchOperator;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Forecast;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Reject;
import dev.breakline.schemas.Segment;
import dev.breakline.schemas.Turn;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * What {@link Breakline} finds, as the records that the job writes to its topics. A finding's Flink timestamp is the
 * last millisecond of the bar that gave it, as a window's result has.
 *
 * @param <T> your type of row
 */
public final class Findings<T> {
    private final SingleOutputStreamOperator<Break> operator;
    private final OutputTag<T> late;

    Findings(SingleOutputStreamOperator<Break> operator, OutputTag<T> late) {
        this.operator = operator;
        this.late = late;
    }

    /** Changes that chance does not explain. This is the operator's own output, so its parallelism is set here. */
    public SingleOutputStreamOperator<Break> breaks() {
        return operator;
    }

    /** Prices that have gone far, for their symbol. */
    public DataStream<Move> moves() {
        return operator.getSideOutput(WatchOperator.MOVES);
    }

    /** Tops, bottoms, and changes in reversion to a mean. */
    public DataStream<Turn> turns() {
        return operator.getSideOutput(WatchOperator.TURNS);
    }

    /** The straight pieces of each symbol's trend. */
    public DataStream<Segment> segments() {
        return operator.getSideOutput(WatchOperator.SEGMENTS);
    }

    /** The coming bars, with intervals. */
    public DataStream<Forecast> forecasts() {
        return operator.getSideOutput(WatchOperator.FORECASTS);
    }

    /** The rows whose bar had closed when they came. */
    public DataStream<T> late() {
        return operator.getSideOutput(late);
    }

    /** Why each other row is in no bar: it lacks a usable symbol, time, price or volume. */
    public DataStream<Reject> rejects() {
        return operator.getSideOutput(WatchOperator.REJECTS);
    }
}
