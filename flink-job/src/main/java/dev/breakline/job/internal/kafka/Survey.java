package dev.breakline.job.internal.kafka;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * What the brokers held of a reader's partitions when they were asked.
 *
 * @param time just before the question, in epoch milliseconds
 * @param extents of the partitions that exist
 * @param siblings how many partitions their topics have in all
 */
record Survey(long time, Set<TopicPartition> asked, Map<TopicPartition, Extent> extents, int siblings) {
    /**
     * The offsets of one partition.
     *
     * @param topicId differs once the topic has been deleted and made again
     * @param end lies beyond any open transaction, whose messages are sent though they cannot be read yet
     */
    record Extent(Uuid topicId, long oldest, long end) {}

    static Survey take(Admin admin, Set<TopicPartition> asked) throws ExecutionException, InterruptedException {
        long time = System.currentTimeMillis();
        if (asked.isEmpty()) {
            // A reader that has no partitions yet must still hear from the broker.
            admin.describeCluster().clusterId().get();
        }
        List<TopicDescription> topics = describe(admin, asked);
        Map<TopicPartition, Uuid> present = new HashMap<>();
        for (TopicDescription topic : topics) {
            topic.partitions()
                    .forEach(info -> present.put(new TopicPartition(topic.name(), info.partition()), topic.topicId()));
        }
        int siblings = present.size();
        present.keySet().retainAll(asked);
        ListOffsetsResult oldest = admin.listOffsets(each(present.keySet(), OffsetSpec.earliest()));
        ListOffsetsResult ends = admin.listOffsets(
                each(present.keySet(), OffsetSpec.latest()), new ListOffsetsOptions(IsolationLevel.READ_UNCOMMITTED));
        Map<TopicPartition, Extent> extents = new HashMap<>();
        for (Map.Entry<TopicPartition, Uuid> found : present.entrySet()) {
            TopicPartition partition = found.getKey();
            extents.put(partition, new Extent(found.getValue(), offset(oldest, partition), offset(ends, partition)));
        }
        return new Survey(time, asked, extents, siblings);
    }

    /** The partitions that exist, each with its topic's id. */
    Map<TopicPartition, Uuid> present() {
        return extents.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, extent -> extent.getValue().topicId));
    }

    boolean hasLayoutOf(Survey other) {
        return siblings == other.siblings && present().equals(other.present());
    }

    private static List<TopicDescription> describe(Admin admin, Set<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        Set<String> names = partitions.stream().map(TopicPartition::topic).collect(Collectors.toSet());
        List<TopicDescription> topics = new ArrayList<>();
        for (Future<TopicDescription> topic :
                admin.describeTopics(names).topicNameValues().values()) {
            try {
                topics.add(topic.get());
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
                    throw e;
                }
            }
        }
        return topics;
    }

    private static Map<TopicPartition, OffsetSpec> each(Set<TopicPartition> partitions, OffsetSpec which) {
        return partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
    }

    private static long offset(ListOffsetsResult answer, TopicPartition partition)
            throws ExecutionException, InterruptedException {
        return answer.partitionResult(partition).get().offset();
    }
}
