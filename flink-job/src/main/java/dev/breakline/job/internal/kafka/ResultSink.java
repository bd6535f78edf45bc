package dev.breakline.job.internal.kafka;

import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.connector.sink2.Committer;
import org.apache.flink.api.connector.sink2.CommitterInitContext;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.api.connector.sink2.SupportsCommitter;
import org.apache.flink.api.connector.sink2.SupportsWriterState;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.streaming.api.connector.sink2.CommittableMessage;
import org.apache.flink.streaming.api.connector.sink2.SupportsPostCommitTopology;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** One Kafka sink for all topics but the flashes, so that a task's results of one checkpoint share a transaction. */
public final class ResultSink
        implements Sink<SpecificRecord>,
                SupportsWriterState<SpecificRecord, KafkaWriterState>,
                SupportsCommitter<KafkaCommittable>,
                SupportsPostCommitTopology<KafkaCommittable> {
    private static final long serialVersionUID = 1L;

    private final KafkaSink<SpecificRecord> kafka;

    public ResultSink(Connection connection, DeliveryGuarantee guarantee, Duration transactionTimeout) {
        Map<String, String> defaults = Map.of(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                String.valueOf(transactionTimeout.toMillis()),
                ProducerConfig.BATCH_SIZE_CONFIG,
                "131072",
                // Nobody can read a transaction before the checkpoint, so waiting for fuller batches is free.
                ProducerConfig.LINGER_MS_CONFIG,
                guarantee == DeliveryGuarantee.EXACTLY_ONCE ? "200" : "5",
                "register.producer.metrics",
                "false");
        kafka = KafkaSink.<SpecificRecord>builder()
                .setKafkaProducerConfig(connection.properties(defaults))
                .setRecordSerializer(new Addressing(connection))
                .setDeliveryGuarantee(guarantee)
                .setTransactionalIdPrefix(connection.prefix() + ".results")
                // The default takes a new id at every checkpoint, and the broker remembers each for a week.
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .build();
    }

    @Override
    public StatefulSinkWriter<SpecificRecord, KafkaWriterState> createWriter(WriterInitContext context) {
        return restoreWriter(context, List.of());
    }

    @Override
    public StatefulSinkWriter<SpecificRecord, KafkaWriterState> restoreWriter(
            WriterInitContext context, Collection<KafkaWriterState> saved) {
        return kafka.restoreWriter(context, saved);
    }

    @Override
    public SimpleVersionedSerializer<KafkaWriterState> getWriterStateSerializer() {
        return kafka.getWriterStateSerializer();
    }

    @Override
    public Committer<KafkaCommittable> createCommitter(CommitterInitContext context) {
        return new ResumingCommitter(kafka.createCommitter(context));
    }

    @Override
    public SimpleVersionedSerializer<KafkaCommittable> getCommittableSerializer() {
        return kafka.getCommittableSerializer();
    }

    @Override
    public void addPostCommitTopology(DataStream<CommittableMessage<KafkaCommittable>> committables) {
        kafka.addPostCommitTopology(committables);
    }

    private static final class Addressing
            implements KafkaRecordSerializationSchema<SpecificRecord>, KafkaDatasetFacetProvider {
        private static final long serialVersionUID = 1L;

        private final Connection connection;
        private transient @Nullable Messages messages;

        Addressing(Connection connection) {
            this.connection = connection;
        }

        @Override
        public ProducerRecord<byte[], byte[]> serialize(SpecificRecord result, KafkaSinkContext context, Long clock) {
            if (messages == null) {
                messages = new Messages(connection);
            }
            return messages.of(result);
        }

        /** Tells the sink where to look for the transactions that a crash left open. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            return Optional.of(
                    new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(connection.outputTopics())));
        }
    }
}
