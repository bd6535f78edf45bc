package dev.breakline.job.internal.kafka;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Refused;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.schemas.RejectReason;
import dev.breakline.topics.internal.feeds.FeedWriter;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A reader's place in one partition. It outlasts retention, the deletion of its topic and a broker's loss of its newest
 * messages, and says what they cost. The probe's thread may call {@link #inspect}, {@link #next} and {@link #passEmpty}; all else belongs to the reader's.
 */
final class Bookmark {
    private static final Logger LOG = LoggerFactory.getLogger(Bookmark.class);

    private final TopicPartition partition;
    private final AtomicLong next;
    private final Trail trail;
    private volatile boolean inspected;
    private volatile OptionalLong detour = OptionalLong.empty();
    private volatile Survey.@Nullable Extent seen;
    private boolean deleted;

    Bookmark(KafkaPartitionSplit split) {
        partition = split.getTopicPartition();
        next = new AtomicLong(split.getStartingOffset());
        trail = TrailedSplit.trailOf(split);
    }

    /** The offset to read next; negative until the oldest is known, for a partition that starts there. */
    long next() {
        return next.get();
    }

    /** Checks that the partition still holds the last message that was read. It runs once, before reading starts. */
    void inspect(KafkaConsumer<byte[], byte[]> kafka, Survey.@Nullable Extent extent) {
        if (!inspected && extent != null) {
            detour = trail.detour(kafka, partition, extent, next());
        }
        inspected = true;
    }

    /** Whether an exchange's feed has sent again what was read before its broker lost it. */
    boolean isRepeat(Arrival arrival, ConsumerRecord<byte[], byte[]> message) {
        FeedPlace place = FeedWriter.placeOf(message).orElse(null);
        return place != null && arrival instanceof Arrival.Tick tick && !trail.admits(tick, place);
    }

    /** The message has gone downstream. */
    void pass(ConsumerRecord<byte[], byte[]> message) {
        trail.pass(message);
        next.lazySet(message.offset() + 1);
    }

    /** These offsets hold nothing that the reader would be given. */
    void passEmpty(long from, long to) {
        // Before the first survey the saved offset must stand, to be compared with the partition.
        if (seen != null) {
            next.compareAndSet(from, to);
        }
    }

    /** Where to go on from. A topic that is made again is read from its start. */
    KafkaPartitionSplit toSplit() {
        return new KafkaPartitionSplit(partition, deleted ? 0 : next());
    }

    KafkaPartitionSplit save() {
        return new TrailedSplit(toSplit(), trail.save());
    }

    /** Moves to where reading can go on, and reports what will never be read. {@code now} is null once deleted. */
    void follow(Survey.@Nullable Extent now, Consumer<Refused> losses) {
        Survey.Extent before = seen;
        boolean same = now != null && before != null && now.topicId().equals(before.topicId());
        if (!same && !deleted && before != null) {
            lose(next(), before.end(), "the topic was deleted", losses);
        }
        if (!same && now != null) {
            boolean remade = deleted || before != null;
            next.set(entry(remade ? 0 : resumption(now, losses), now, losses));
            trail.enter(now, remade || detour.isPresent());
        }
        deleted = now == null;
        seen = now == null ? before : now;
    }

    private long resumption(Survey.Extent extent, Consumer<Refused> losses) {
        detour.stream()
                .filter(offset -> offset != next())
                .forEach(offset -> report(
                        next(),
                        trail.isElsewhere(extent)
                                ? "the topic was deleted and made again, so it is read from its oldest message"
                                : "Kafka has lost its newest messages, and perhaps results too; those that were read stay"
                                        + " counted, and reading goes on at offset " + offset,
                        losses));
        return detour.orElse(next());
    }

    private long entry(long wanted, Survey.Extent extent, Consumer<Refused> losses) {
        if (wanted > extent.end()) {
            report(wanted, "the partition now ends before this offset, so it is read from its oldest message", losses);
            return extent.oldest();
        }
        if (wanted >= 0) {
            lose(wanted, extent.oldest(), "of the topic's retention", losses);
        }
        return Math.max(wanted, extent.oldest());
    }

    // "Up to", since a transaction's markers and aborted messages take offsets too.
    private void lose(long from, long to, String cause, Consumer<Refused> losses) {
        if (from < to) {
            report(from, "lost up to " + Plural.count(to - from, "unread message") + " because " + cause, losses);
        }
    }

    private void report(long offset, String detail, Consumer<Refused> losses) {
        LOG.warn("{}, partition {}, offset {}: {}", partition.topic(), partition.partition(), offset, detail);
        losses.accept(Refused.of(RejectReason.OTHER, detail, partition.topic(), partition.partition(), offset, ""));
    }
}
