package dev.breakline.flink;

import dev.breakline.flink.internal.Accessors;
import dev.breakline.flink.internal.Options;
import dev.breakline.flink.internal.RecordSerializer;
import dev.breakline.flink.internal.WatchOperator;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.schemas.Break;
import java.time.Instant;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.SerializableFunction;

/**
 * Finds breaks, moves, turns, segments and forecasts in a stream of your own ticks or bars. It is immutable.
 *
 * <pre>{@code
 * Findings<Trade> found = Breakline.of(Trade::symbol, Trade::time, Trade::price)
 *         .withVolume(Trade::size)
 *         .withOptions("--bar=1m")
 *         .watch(trades, "breakline");
 * found.breaks().print();
 * }</pre>
 *
 * <p>Rows may come in any order. A bar closes when the watermark passes its end, or when the input ends.
 *
 * @param <T> your type of row
 */
public final class Breakline<T> {
    private final Accessors<T> accessors;
    private final JobSettings settings;

    private Breakline(Accessors<T> accessors, JobSettings settings) {
        this.accessors = accessors;
        this.settings = settings;
    }

    /**
     * Says how to read a row. For a row that is a bar already, give its close and any time within it.
     *
     * @param time the event time, which the stream's watermarks must follow
     */
    public static <T> Breakline<T> of(
            SerializableFunction<T, String> symbol,
            SerializableFunction<T, Instant> time,
            SerializableFunction<T, Number> price) {
        return new Breakline<>(new Accessors<>(symbol, time, price, row -> 0), Options.parse());
    }

    /** Says how to read a trade's size or a bar's volume. Null counts as 0. */
    public Breakline<T> withVolume(SerializableFunction<T, Number> volume) {
        return new Breakline<>(
                new Accessors<>(accessors.symbol(), accessors.time(), accessors.price(), volume), settings);
    }

    /**
     * Replaces the options, which are spelt as for {@code breakline run}: {@code "--bar=1h", "--model=none"}.
     *
     * @throws IllegalArgumentException if one is wrong, or sets symbols side by side, as {@code --market} does
     */
    public Breakline<T> withOptions(String... options) {
        return new Breakline<>(accessors, Options.parse(options));
    }

    /**
     * Adds one keyed operator to the job.
     *
     * @param uid the operator's name and uid, by which a savepoint finds its state
     */
    public Findings<T> watch(DataStream<T> rows, String uid) {
        var late = new OutputTag<>("late", rows.getType());
        var operator = new WatchOperator<>(uid, accessors, settings, late);
        return new Findings<>(
                rows.keyBy(accessors::keyOf, Types.STRING)
                        .transform(uid, RecordSerializer.typeFor(Break.class), operator)
                        .uid(uid),
                late);
    }
}
