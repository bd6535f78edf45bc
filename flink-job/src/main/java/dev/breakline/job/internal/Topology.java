package dev.breakline.job.internal;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.job.internal.bars.BarEvent;
import dev.breakline.job.internal.bars.BarEventSerializer;
import dev.breakline.job.internal.bars.BarOperator;
import dev.breakline.job.internal.bars.MemberEvent;
import dev.breakline.job.internal.bars.TickCheck;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.groups.BasketOperator;
import dev.breakline.job.internal.groups.MemberOperator;
import dev.breakline.job.internal.models.ModelOperator;
import dev.breakline.job.internal.state.ArrivalSerializer;
import dev.breakline.job.internal.state.ResultSerializer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * The one topology; live runs, replays and tests differ only in its source and sinks. Saved state is found by the
 * operators' uids, so those never change.
 *
 * <p>The source stamps each element with the feed clock, in milliseconds, and sends as its watermark the time before
 * which everything sent has been read.
 */
public final class Topology {
    /** Fixed for the life of the state; it has many divisors, so that symbols spread evenly. */
    private static final int KEY_GROUPS = 240;

    /** Marks a source whose ticks are decoded already, and cost less to read than to shuffle. */
    public interface Decoded {}

    private Topology() {}

    /** What the topology asks of Flink. */
    public static Configuration configuration() {
        return new Configuration()
                .set(PipelineOptions.NAME, "Breakline")
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(PipelineOptions.MAX_PARALLELISM, KEY_GROUPS);
    }

    public static int checkParallelism(int tasks) {
        if (tasks < 1 || tasks > KEY_GROUPS) {
            throw new UsageException("--parallelism must be from 1 to " + KEY_GROUPS);
        }
        return tasks;
    }

    public static void build(
            StreamExecutionEnvironment flink,
            Source<Arrival, ?, ?> source,
            Sink<SpecificRecord> sink,
            Sink<SpecificRecord> flashSink,
            JobSettings settings) {
        SingleOutputStreamOperator<BarEvent> bars = ticksBySymbol(flink, source, settings)
                .transform("bars", BarEventSerializer.TYPE, new BarOperator(settings))
                .uid("bars");
        // Bars are already where their symbol's ticks were, so there is no second shuffle.
        SingleOutputStreamOperator<SpecificRecord> models = DataStreamUtils.reinterpretAsKeyedStream(
                        bars, BarEvent::symbol, Types.STRING)
                .transform("models", ResultSerializer.TYPE, new ModelOperator(settings))
                .uid("models");
        models.getSideOutput(ModelOperator.FLASHES)
                .sinkTo(flashSink)
                .name("flashes")
                .uid("flashes");
        DataStream<SpecificRecord> results = models;
        if (!settings.baskets().isEmpty()) {
            DataStream<MemberEvent> members =
                    bars.getSideOutput(BarOperator.OPENED_BARS).union(models.getSideOutput(ModelOperator.TO_BASKETS));
            results = results.union(baskets(members, flashSink, settings));
        }
        results.sinkTo(sink).name("results").uid("results");
    }

    private static DataStream<SpecificRecord> baskets(
            DataStream<MemberEvent> members, Sink<SpecificRecord> flashSink, JobSettings settings) {
        SingleOutputStreamOperator<SpecificRecord> rows = members.keyBy(MemberEvent::basket, Types.STRING)
                .transform("groups", ResultSerializer.TYPE, new BasketOperator(settings))
                .uid("groups");
        if (!settings.baskets().hasMarket()) {
            return rows;
        }
        SingleOutputStreamOperator<SpecificRecord> ownMoves = rows.getSideOutput(BasketOperator.MEMBERS)
                .keyBy(MemberEvent::symbol, Types.STRING)
                .transform("members", ResultSerializer.TYPE, new MemberOperator(settings))
                .uid("members");
        // A sink of their own, so that the flashes themselves still take no shuffle.
        ownMoves.getSideOutput(ModelOperator.FLASHES)
                .sinkTo(flashSink)
                .name("verdicts")
                .uid("verdicts");
        return rows.union(ownMoves);
    }

    /** The source, the checks and the shuffle: what any job on these ticks would have to do. */
    public static KeyedStream<Arrival, String> ticksBySymbol(
            StreamExecutionEnvironment flink, Source<Arrival, ?, ?> source, JobSettings settings) {
        DataStream<Arrival> checked = flink.fromSource(
                        source, WatermarkStrategy.noWatermarks(), "ticks", ArrivalSerializer.TYPE)
                .uid("ticks")
                .map(new TickCheck(settings), ArrivalSerializer.TYPE)
                .name("check")
                .uid("check");
        // One task holds every symbol already. A live job keeps the shuffle, which lets decoding use a second core.
        return source instanceof Decoded && flink.getParallelism() == 1
                ? DataStreamUtils.reinterpretAsKeyedStream(checked, Arrival::symbol, Types.STRING)
                : checked.keyBy(Arrival::symbol, Types.STRING);
    }
}
