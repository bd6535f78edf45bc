package dev.breakline.web.internal.monitor;

import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.feeds.FeedTopic;
import dev.breakline.web.internal.monitor.ProgressMeter.Offsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks Kafka how far the topics of ticks reach, and how far the job had come at its last checkpoint. */
final class TickOffsets implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final Connection connection;
    private final Admin admin;

    TickOffsets(Connection connection) {
        this.connection = connection;
        admin = connection.openAdmin(PATIENCE);
    }

    Offsets read() throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(connection.groupId())
                .partitionsToOffsetAndMetadata()
                .get();
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : topicsRead(committed.keySet())) {
            partitions.addAll(partitions(topic));
        }
        ListOffsetsResult beginnings = list(partitions, OffsetSpec.earliest());
        ListOffsetsResult ends = list(partitions, OffsetSpec.latest());
        long written = 0;
        long unfinished = 0;
        for (TopicPartition partition : partitions) {
            long beginning = beginnings.partitionResult(partition).get().offset();
            long end = ends.partitionResult(partition).get().offset();
            OffsetAndMetadata done = committed.get(partition);
            long left = end - Math.max(beginning, done == null ? 0 : done.offset());
            written += end;
            // A transactional producer's last offset is a marker, which the job never passes.
            unfinished += left > 1 ? left : 0;
        }
        return new Offsets(written, committed.isEmpty() ? null : unfinished);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    // A job may read other topics than the usual one, and its commits tell which.
    private Set<String> topicsRead(Set<TopicPartition> committed) {
        return committed.isEmpty()
                ? Set.of(connection.ticksTopic())
                : committed.stream()
                        .map(TopicPartition::topic)
                        .filter(topic -> !topic.equals(FeedTopic.of(connection)))
                        .collect(Collectors.toSet());
    }

    private List<TopicPartition> partitions(String topic) throws ExecutionException, InterruptedException {
        try {
            return admin.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                    .flatMap(description -> description.partitions().stream())
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return List.of();
            }
            throw e;
        }
    }

    private ListOffsetsResult list(List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(partitions.stream().collect(Collectors.toMap(each -> each, each -> which)));
    }
}
