package dev.breakline.benchmarks.speed;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.Messages;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.message.ProduceRequestData;
import org.apache.kafka.common.message.ProduceRequestData.PartitionProduceData;
import org.apache.kafka.common.message.ProduceRequestData.TopicProduceData;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.MemoryRecordsBuilder;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.ProduceRequest;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.utils.Utils;

/** Packs ticks into Kafka's produce requests, as they go over the wire. */
final class ProduceRequests {
    /** Version 12 is the last that names its topic. */
    private static final RequestHeader HEADER = new RequestHeader(ApiKeys.PRODUCE, (short) 12, "tape", 0);

    private final String topic;
    private final Messages messages;
    private final List<MemoryRecordsBuilder> batches = new ArrayList<>();
    private long packedAt = System.currentTimeMillis();

    ProduceRequests(Connection connection, int partitions) {
        topic = connection.ticksTopic();
        messages = new Messages(connection);
        for (int partition = 0; partition < partitions; partition++) {
            batches.add(batchIn(ByteBuffer.allocate(1 << 20)));
        }
    }

    void add(Tick tick) {
        ProducerRecord<byte[], byte[]> message = messages.of(tick.toRecord());
        batches.get(Math.floorMod(tick.symbol().hashCode(), batches.size()))
                .append(packedAt, message.key(), message.value());
    }

    /** Returns the request for the ticks added since the last one. */
    byte[] pack() {
        var ticks = new TopicProduceData().setName(topic);
        for (int partition = 0; partition < batches.size(); partition++) {
            MemoryRecords batch = batches.get(partition).build();
            if (batch.sizeInBytes() > 0) {
                ticks.partitionData()
                        .add(new PartitionProduceData().setIndex(partition).setRecords(batch));
            }
        }
        var request = new ProduceRequestData().setAcks((short) 1).setTimeoutMs(60_000);
        request.topicData().add(ticks);
        byte[] packed = Utils.toArray(new ProduceRequest(request, HEADER.apiVersion()).serializeWithHeader(HEADER));
        batches.replaceAll(sent -> batchIn(sent.buffer().clear()));
        packedAt = System.currentTimeMillis();
        return packed;
    }

    static void requireSuccess(byte[] response) throws IOException {
        Set<Errors> answers = AbstractResponse.parseResponse(ByteBuffer.wrap(response), HEADER)
                .errorCounts()
                .keySet();
        if (!answers.equals(Set.of(Errors.NONE))) {
            throw new IOException("Kafka did not take the ticks: " + answers);
        }
    }

    private static MemoryRecordsBuilder batchIn(ByteBuffer buffer) {
        return MemoryRecords.builder(buffer, Compression.NONE, TimestampType.CREATE_TIME, 0);
    }
}
