package dev.breakline.job.internal.kafka;

import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import java.time.Duration;
import java.util.ArrayList;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Kafka sink for all topics but the flashes, so that a task's results of one checkpoint share a transaction. */
public final class ResultSink
        implements Sink<SpecificRecord>,
                SupportsWriterState<SpecificRecord, KafkaWriterState>,
                SupportsCommitter<KafkaCommittable>,
                SupportsPostCommitTopology<KafkaCommittable> {
    private static final long serialVersionUID = 1L;

    private static final Logger LOG = LoggerFactory.getLogger(ResultSink.class);

    private final KafkaSink<SpecificRecord> kafka;

    /**
     * Creates the topics that are {@linkplain ResultKind#isOptional optional}. Where Kafka's rights leave one out, the
     * job runs without those results.
     */
    public ResultSink(Connection connection, Topics topics, DeliveryGuarantee guarantee, Duration transactionTimeout) {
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
                .setRecordSerializer(new Addressing(connection, usable(connection, topics)))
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
        return QuietlyClosingWriter.around(kafka.restoreWriter(context, saved));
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

    private static List<ResultKind> usable(Connection connection, Topics topics) {
        List<ResultKind> usable = new ArrayList<>();
        for (ResultKind kind : ResultKind.values()) {
            if (!kind.isOptional() || kind == ResultKind.FLASHES) {
                continue;
            }
            if (topics.createIfUsable(connection.topic(kind))) {
                usable.add(kind);
            } else {
                LOG.warn(
                        "There will be no {}: Kafka does not let the job create, write and read {}",
                        kind,
                        connection.topic(kind));
            }
        }
        return usable;
    }

    private static final class Addressing
            implements KafkaRecordSerializationSchema<SpecificRecord>, KafkaDatasetFacetProvider {
        private static final long serialVersionUID = 1L;

        private final Connection connection;
        private final List<ResultKind> optional;
        private transient @Nullable Messages messages;

        Addressing(Connection connection, List<ResultKind> optional) {
            this.optional = List.copyOf(optional);
            this.connection = connection;
        }

        @Override
        public @Nullable ProducerRecord<byte[], byte[]> serialize(
                SpecificRecord result, KafkaSinkContext context, Long clock) {
            if (messages == null) {
                messages = new Messages(connection);
            }
            ResultKind kind = ResultKind.of(result);
            return kind.isOptional() && !optional.contains(kind) ? null : messages.of(result);
        }

        /** Tells the sink where to look for the transactions that a crash left open. */
        @Override
        public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
            List<String> topics = new ArrayList<>(connection.outputTopics());
            optional.forEach(kind -> topics.add(connection.topic(kind)));
            return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(topics)));
        }
    }
}
