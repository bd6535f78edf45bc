package dev.breakline.flink;

import static org.awaitility.Awaitility.await;

import dev.breakline.flink.Trades.Trade;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.api.common.eventtime.BoundedOutOfOrdernessWatermarks;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Somebody else's job, with generic types switched off. It runs in this process, one at a time, hence the statics. */
final class UserJob {
    private static final Queue<Object> RECEIVED = new ConcurrentLinkedQueue<>();
    private static volatile List<Trade> input = List.of();
    private static volatile long slowFrom;
    private static volatile long sent;

    final StreamExecutionEnvironment flink;

    UserJob(List<Trade> trades, Configuration settings) {
        input = trades;
        slowFrom = Long.MAX_VALUE;
        sent = 0;
        RECEIVED.clear();
        flink = StreamExecutionEnvironment.getExecutionEnvironment(new Configuration(settings)
                .set(PipelineOptions.GENERIC_TYPES, false)
                .set(
                        CoreOptions.DEFAULT_PARALLELISM,
                        settings.getOptional(CoreOptions.DEFAULT_PARALLELISM).orElse(2))
                .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                .set(JobManagerOptions.BIND_HOST, "127.0.0.1"));
    }

    DataStream<Trade> trades() {
        WatermarkStrategy<Trade> watermarks = context -> new AfterEveryTrade();
        return flink.fromSource(
                        new DataGeneratorSource<>(UserJob::trade, input.size(), Types.POJO(Trade.class)),
                        watermarks.withTimestampAssigner((trade, none) ->
                                trade.ts() == null ? 0 : trade.ts().toEpochMilli()),
                        "trades")
                .uid("trades")
                .setParallelism(1);
    }

    /** Takes a stream across a shuffle, so that its serializer is used. */
    <T> void receive(DataStream<T> stream) {
        stream.rebalance().sinkTo(new Receiver<>());
    }

    List<Object> run() throws Exception {
        flink.execute();
        return received();
    }

    /** Stops soon after so many trades, and returns the savepoint. */
    String stopAfter(int trades, Path folder) throws Exception {
        slowFrom = trades;
        JobClient job = flink.executeAsync();
        CompletableFuture<?> ended = job.getJobExecutionResult();
        await().atMost(Duration.ofMinutes(1)).until(() -> ended.isDone() || (sent > trades && !RECEIVED.isEmpty()));
        ended.getNow(null); // throws what a failed job threw
        return job.stopWithSavepoint(false, folder.toUri().toString(), SavepointFormatType.CANONICAL)
                .get();
    }

    List<Object> received() {
        return List.copyOf(RECEIVED);
    }

    private static Trade trade(long index) throws InterruptedException {
        if (index >= slowFrom) {
            Thread.sleep(50);
        }
        sent = index;
        return input.get((int) index);
    }

    /** So that what is late does not hang on timing. */
    private static final class AfterEveryTrade extends BoundedOutOfOrdernessWatermarks<Trade> {
        AfterEveryTrade() {
            super(Trades.DISORDER);
        }

        @Override
        public void onEvent(Trade trade, long time, WatermarkOutput output) {
            super.onEvent(trade, time, output);
            onPeriodicEmit(output);
        }
    }

    private static final class Receiver<T> implements Sink<T> {
        @Override
        public SinkWriter<T> createWriter(WriterInitContext context) {
            return new SinkWriter<>() {
                @Override
                public void write(T element, Context at) {
                    RECEIVED.add(element);
                }

                @Override
                public void flush(boolean endOfInput) {}

                @Override
                public void close() {}
            };
        }
    }
}
