package dev.breakline.job.internal.kafka;

import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.feeds.FeedTopic;
import dev.breakline.topics.internal.format.Postdated;
import dev.breakline.topics.internal.format.TickDecoder;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Wraps the connector's reader: decodes its messages, stamps them with the feed clock and adds the probe's watermarks.
 * The connector can neither open a deleted partition nor let go of one, so it is given only those that the probe finds.
 */
final class TickSourceReader implements SourceReader<Arrival, KafkaPartitionSplit> {
    private final Callable<SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit>> connector;
    private final TickDecoder decoder;
    private final String feedTopic;
    private final BacklogProbe probe;
    /** By split id. */
    private final Map<String, Bookmark> bookmarks = new LinkedHashMap<>();

    private final Intake intake = new Intake(null);

    private volatile CompletableFuture<Void> news = new CompletableFuture<>();
    private SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit> kafka;
    private Survey followed;
    private long announced = Long.MIN_VALUE;
    private @Nullable ReaderOutput<Arrival> downstream;

    TickSourceReader(
            Callable<SourceReader<ConsumerRecord<byte[], byte[]>, KafkaPartitionSplit>> connector,
            Connection connection,
            Duration askEvery,
            MetricGroup metrics)
            throws Exception {
        this.connector = connector;
        kafka = connector.call();
        decoder = new TickDecoder(connection.input());
        feedTopic = FeedTopic.of(connection);
        probe = new BacklogProbe(connection, askEvery, () -> news.complete(null));
        followed = probe.latest();
        MetricGroup own = metrics.addGroup("breakline");
        own.gauge("lag_seconds", (Gauge<Double>) probe::lagSeconds);
        own.gauge("probe_age_seconds", (Gauge<Double>) probe::ageSeconds);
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
            follow(probe.latest());
        }
        long time = probe.watermark();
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
        for (KafkaPartitionSplit split : splits) {
            var bookmark = new Bookmark(split);
            bookmarks.put(split.splitId(), bookmark);
            probe.watch(split.getTopicPartition(), bookmark);
        }
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        // The connector notes the offsets that it will show in the consumer group.
        kafka.snapshotState(checkpointId);
        return bookmarks.values().stream().map(Bookmark::save).toList();
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        kafka.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void notifyNoMoreSplits() {}

    @Override
    public void close() throws Exception {
        try (probe) {
            kafka.close();
        }
    }

    private void follow(Survey survey) throws Exception {
        for (TopicPartition partition : survey.asked()) {
            bookmarkOf(partition)
                    .follow(survey.extents().get(partition), loss -> emit(loss, System.currentTimeMillis()));
        }
        Map<TopicPartition, Uuid> present = survey.present();
        Map<TopicPartition, Uuid> reading = followed.present();
        if (!present.entrySet().containsAll(reading.entrySet())) {
            kafka.close();
            kafka = connector.call();
            kafka.start();
        } else {
            present.keySet().removeAll(reading.keySet());
        }
        if (!present.isEmpty()) {
            kafka.addSplits(present.keySet().stream()
                    .map(partition -> bookmarkOf(partition).toSplit())
                    .toList());
        }
        followed = survey;
    }

    private Bookmark bookmarkOf(TopicPartition partition) {
        return Objects.requireNonNull(bookmarks.get(KafkaPartitionSplit.toSplitId(partition)));
    }

    private void emit(Arrival arrival, long clock) {
        Objects.requireNonNull(downstream).collect(arrival, clock);
    }

    /** Takes one partition's messages from the connector, whose own notions of time it ignores. */
    private final class Intake implements ReaderOutput<ConsumerRecord<byte[], byte[]>> {
        private final @Nullable Bookmark bookmark;

        Intake(@Nullable Bookmark bookmark) {
            this.bookmark = bookmark;
        }

        @Override
        public void collect(ConsumerRecord<byte[], byte[]> message) {
            Bookmark at = Objects.requireNonNull(bookmark);
            if (message.topic().equals(feedTopic)) {
                FeedTopic.read(message).ifPresent(status -> emit(status.word(), System.currentTimeMillis()));
            } else {
                decoder.decode(message, arrival -> {
                    if (!at.isRepeat(arrival, message)) {
                        emit(arrival, clockOf(arrival, message));
                    }
                });
            }
            at.pass(message);
        }

        @Override
        public void collect(ConsumerRecord<byte[], byte[]> message, long timestamp) {
            collect(message);
        }

        @Override
        public SourceOutput<ConsumerRecord<byte[], byte[]>> createOutputForSplit(String splitId) {
            return new Intake(bookmarks.get(splitId));
        }

        @Override
        public void releaseOutputForSplit(String splitId) {}

        @Override
        public void emitWatermark(Watermark watermark) {}

        @Override
        public void markIdle() {}

        @Override
        public void markActive() {}

        // A postdated tick keeps the time at which it was sent, so that it is still seen as such in a backlog.
        private long clockOf(Arrival arrival, ConsumerRecord<byte[], byte[]> message) {
            long now = System.currentTimeMillis();
            return arrival instanceof Tick tick && Postdated.is(tick, message)
                    ? Math.min(now, Math.max(message.timestamp(), announced + 1))
                    : now;
        }
    }
}
