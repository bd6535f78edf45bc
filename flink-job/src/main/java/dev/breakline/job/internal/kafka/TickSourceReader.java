package dev.breakline.job.internal.kafka;

import dev.breakline.ingest.internal.tick.Arrival;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.format.TickDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Wraps the connector's reader: decodes its messages, stamps them with the wall clock and adds the probe's watermarks. */
final class TickSourceReader implements SourceReader<Arrival, KafkaPartitionSplit> {
    private final SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka;
    private final TickDecoder decoder;
    private final BacklogProbe probe;
    private final Map<String, AtomicLong> positions = new HashMap<>();
    private final Intake intake = new Intake(new AtomicLong());

    private volatile long readThrough = Long.MIN_VALUE;
    private volatile CompletableFuture<Void> news = new CompletableFuture<>();
    private long announced = Long.MIN_VALUE;
    private @Nullable ReaderOutput<Arrival> downstream;

    TickSourceReader(
            SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka,
            Connection connection,
            MetricGroup metrics) {
        this.kafka = kafka;
        decoder = new TickDecoder(connection.input());
        probe = new BacklogProbe(connection, time -> {
            readThrough = time;
            news.complete(null);
        });
        metrics.addGroup("breakline").gauge("lag_seconds", (Gauge<Double>) () -> probe.lagMillis() / 1e3);
    }

    @Override
    public void start() {
        kafka.start();
        probe.start();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Arrival> output) throws Exception {
        downstream = output;
        if (news.isDone()) {
            news = new CompletableFuture<>();
        }
        long time = readThrough;
        if (time > announced) {
            announced = time;
            output.emitWatermark(new Watermark(time));
        }
        return kafka.pollNext(intake);
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return CompletableFuture.anyOf(kafka.isAvailable(), news).thenRun(() -> {});
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        splits.forEach(split ->
                positions.put(split.splitId(), probe.watch(split.getTopicPartition(), split.getStartingOffset())));
        kafka.addSplits(splits);
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        return kafka.snapshotState(checkpointId);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        kafka.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void notifyNoMoreSplits() {
        kafka.notifyNoMoreSplits();
    }

    @Override
    public void close() throws Exception {
        try (kafka) {
            probe.close();
        }
    }

    private void stamp(Arrival arrival) {
        Objects.requireNonNull(downstream).collect(arrival, System.currentTimeMillis());
    }

    /** Takes one partition's messages from the connector, whose own notions of time it ignores. */
    private final class Intake implements ReaderOutput<ConsumerRecord<byte[], byte[]>> {
        private final AtomicLong position;

        Intake(AtomicLong position) {
            this.position = position;
        }

        @Override
        public void collect(ConsumerRecord<byte[], byte[]> message) {
            decoder.decode(message, TickSourceReader.this::stamp);
            position.lazySet(message.offset() + 1);
        }

        @Override
        public void collect(ConsumerRecord<byte[], byte[]> message, long timestamp) {
            collect(message);
        }

        @Override
        public SourceOutput<ConsumerRecord<byte[], byte[]>> createOutputForSplit(String splitId) {
            return new Intake(Objects.requireNonNull(positions.get(splitId)));
        }

        @Override
        public void releaseOutputForSplit(String splitId) {}

        @Override
        public void emitWatermark(Watermark watermark) {}

        @Override
        public void markIdle() {}

        @Override
        public void markActive() {}
    }
}
