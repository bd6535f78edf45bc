package dev.breakline.job.internal.kafka;

import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.topics.internal.Connection;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.flink.api.common.typeinfo.TypeHint;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceBuilder;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.common.TopicPartition;

/** Flink's Kafka source, with its own state, read through a {@link TickSourceReader}. */
public final class TickSource implements Source<Arrival, KafkaPartitionSplit, KafkaSourceEnumState> {
    private static final long serialVersionUID = 1L;

    private final Connection connection;
    private final Duration askEvery;
    private final KafkaSource<ConsumerRecord<byte[], byte[]>> kafka;

    /**
     * {@code subscription} names the topics. {@code start} applies when there is no saved state.
     * {@code askEvery} is how often a silent broker is asked for messages, and how far its topics reach.
     */
    public TickSource(
            Connection connection,
            OffsetsInitializer start,
            Duration askEvery,
            UnaryOperator<KafkaSourceBuilder<ConsumerRecord<byte[], byte[]>>> subscription) {
        this.connection = connection;
        this.askEvery = askEvery;
        Map<String, String> defaults = Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                // A reader's request would otherwise bring a deleted topic back.
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                "false",
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                String.valueOf(askEvery.toMillis()),
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                "5000",
                KafkaSourceOptions.PARTITION_DISCOVERY_INTERVAL_MS.key(),
                String.valueOf(BacklogProbe.DISCOVERY.toMillis()),
                KafkaSourceOptions.REGISTER_KAFKA_CONSUMER_METRICS.key(),
                "false");
        kafka = subscription
                .apply(KafkaSource.<ConsumerRecord<byte[], byte[]>>builder()
                        .setProperties(connection.properties(defaults))
                        .setGroupId(connection.groupId())
                        .setStartingOffsets(new NeverSkipping(start))
                        .setDeserializer(new Undecoded()))
                .build();
    }

    @Override
    public Boundedness getBoundedness() {
        return kafka.getBoundedness();
    }

    @Override
    public SourceReader<Arrival, KafkaPartitionSplit> createReader(SourceReaderContext context) throws Exception {
        return new TickSourceReader(() -> kafka.createReader(context), connection, askEvery, context.metricGroup());
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context) {
        return kafka.createEnumerator(context);
    }

    @Override
    public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
            SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState checkpoint) throws Exception {
        return kafka.restoreEnumerator(context, checkpoint);
    }

    @Override
    public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
        return new TrailedSplit.Serializer(kafka.getSplitSerializer());
    }

    @Override
    public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
        return kafka.getEnumeratorCheckpointSerializer();
    }

    /**
     * The connector takes {@code auto.offset.reset} from its start, and would skip in silence when an offset is gone.
     * With none the task restarts instead, and its {@link Bookmark}s report the loss.
     */
    private record NeverSkipping(OffsetsInitializer start) implements OffsetsInitializer {
        @Override
        public Map<TopicPartition, Long> getPartitionOffsets(
                Collection<TopicPartition> partitions, PartitionOffsetsRetriever retriever) {
            return start.getPartitionOffsets(partitions, retriever);
        }

        @Override
        @SuppressWarnings("deprecation") // the connector's interface names this type
        public OffsetResetStrategy getAutoOffsetResetStrategy() {
            return OffsetResetStrategy.NONE;
        }
    }

    private static final class Undecoded implements KafkaRecordDeserializationSchema<ConsumerRecord<byte[], byte[]>> {
        private static final long serialVersionUID = 1L;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> message, Collector<ConsumerRecord<byte[], byte[]>> out) {
            out.collect(message);
        }

        @Override
        public TypeInformation<ConsumerRecord<byte[], byte[]>> getProducedType() {
            return TypeInformation.of(new TypeHint<ConsumerRecord<byte[], byte[]>>() {});
        }
    }
}
