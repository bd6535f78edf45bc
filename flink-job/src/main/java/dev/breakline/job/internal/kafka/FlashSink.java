package dev.breakline.job.internal.kafka;

import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.ThreadSafeSimpleCounter;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each flash at once, outside any transaction; a checkpoint waits until Kafka has them all.
 *
 * <p>It is not Flink's Kafka sink, because that fails the job where rights granted for release 1.0 leave this topic out.
 */
public final class FlashSink implements Sink<SpecificRecord> {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(FlashSink.class);

    private final Connection connection;

    private FlashSink(Connection connection) {
        this.connection = connection;
    }

    /** Creates the topic if it is absent. Where Kafka forbids that, the job runs without flashes. */
    public static Sink<SpecificRecord> ifAllowed(Connection connection, Topics topics) {
        String topic = connection.topic(ResultKind.FLASHES);
        if (Topics.allowed(() -> topics.create(List.of(topic)))) {
            return new FlashSink(connection);
        }
        LOG.warn("There will be no flashes: Kafka does not let the job create {}", topic);
        return new DiscardingSink<>();
    }

    @Override
    public SinkWriter<SpecificRecord> createWriter(WriterInitContext context) {
        Counter denied = new ThreadSafeSimpleCounter();
        context.metricGroup().addGroup("breakline").counter("flashes_denied_total", denied);
        return new FlashWriter(connection, denied);
    }

    private static final class FlashWriter implements SinkWriter<SpecificRecord> {
        private final String topic;
        private final Messages messages;
        private final KafkaProducer<byte[], byte[]> producer;
        private final Counter denied;
        private volatile @Nullable Exception failure;

        FlashWriter(Connection connection, Counter denied) {
            this.denied = denied;
            topic = connection.topic(ResultKind.FLASHES);
            messages = new Messages(connection);
            // Flashes are rare, and none should wait for Kafka to be asked about the topic again.
            var properties = connection.properties(
                    Map.of(ProducerConfig.METADATA_MAX_IDLE_CONFIG, String.valueOf(Integer.MAX_VALUE)));
            // A wait that the user gives the other results is not meant for these.
            properties.put(ProducerConfig.LINGER_MS_CONFIG, "0");
            producer = new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // the callback keeps the failure
        public void write(SpecificRecord flash, Context context) throws IOException {
            requireNoFailure();
            producer.send(messages.of(flash), (sent, refusal) -> {
                if (refusal instanceof TopicAuthorizationException) {
                    countDenied();
                } else if (refusal != null) {
                    failure = refusal;
                }
            });
        }

        @Override
        public void flush(boolean endOfInput) throws IOException {
            producer.flush();
            requireNoFailure();
        }

        @Override
        public void close() {
            producer.close(Duration.ZERO);
        }

        private void countDenied() {
            if (denied.getCount() == 0) {
                LOG.warn("Flashes are dropped until Kafka lets the job write to {}", topic);
            }
            denied.inc();
        }

        private void requireNoFailure() throws IOException {
            Exception refusal = failure;
            if (refusal != null) {
                throw new IOException("Kafka did not take a flash for " + topic, refusal);
            }
        }
    }
}
