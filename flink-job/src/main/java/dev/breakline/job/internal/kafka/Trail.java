package dev.breakline.job.internal.kafka;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.FeedPlace;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * What a reader remembers of a partition's messages. An offset is not enough: a broker that loses its newest messages,
 * as in a power cut, gives their offsets to others, and an exchange's feed then sends its lost ticks again.
 */
final class Trail {
    private static final int VERSION = 1;
    private static final long NONE = -1;
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Map<String, FeedPlace> places = new HashMap<>();
    private Uuid topicId = Uuid.ZERO_UUID;
    private long lastOffset = NONE;
    private long lastTimestamp = NONE;
    private long latestTimestamp = NONE;
    private int lastHash;
    /** The last message's bytes, kept so that they are hashed only at a checkpoint and not for every tick. */
    private byte @Nullable [] lastValue;

    Trail() {}

    Trail(byte[] saved) {
        var in = new SnapshotReader(saved);
        in.readVersion("a partition's trail", VERSION);
        topicId = new Uuid(in.readLong(), in.readLong());
        lastOffset = in.readLong();
        lastTimestamp = in.readLong();
        latestTimestamp = in.readLong();
        lastHash = in.readInt();
        for (int left = in.readInt(); left > 0; left--) {
            places.put(in.readString(), new FeedPlace(in.readLong(), in.readLong()));
        }
    }

    byte[] save() {
        lastHash = lastValue == null ? lastHash : Arrays.hashCode(lastValue);
        return SnapshotWriter.bytesOf(out -> {
            out.writeVersion(VERSION);
            out.writeLong(topicId.getMostSignificantBits());
            out.writeLong(topicId.getLeastSignificantBits());
            out.writeLong(lastOffset);
            out.writeLong(lastTimestamp);
            out.writeLong(latestTimestamp);
            out.writeInt(lastHash);
            out.writeInt(places.size());
            places.forEach((symbol, place) -> {
                out.writeString(symbol);
                out.writeLong(place.time());
                out.writeLong(place.tradeId());
            });
        });
    }

    void pass(ConsumerRecord<byte[], byte[]> message) {
        lastValue = message.value();
        lastOffset = message.offset();
        lastTimestamp = message.timestamp();
        latestTimestamp = Math.max(latestTimestamp, lastTimestamp);
    }

    /** Whether a feed's tick, which brings the feed to this place, holds only trades that have not been read. */
    boolean admits(Tick tick, FeedPlace place) {
        FeedPlace last = places.get(tick.symbol());
        boolean fresh =
                last == null || tick.time() >= last.untouched() || (last.atTrade() && place.tradeId() > last.tradeId());
        if (fresh) {
            places.put(tick.symbol(), place);
        }
        return fresh;
    }

    /** Whether the trail was made in an earlier topic of the same name, since deleted. */
    boolean isElsewhere(Survey.Extent extent) {
        return !topicId.equals(Uuid.ZERO_UUID) && !topicId.equals(extent.topicId());
    }

    /**
     * Continues in this partition. If reading had to jump, the last message is forgotten, as the partition no longer
     * holds it.
     */
    void enter(Survey.Extent extent, boolean jump) {
        latestTimestamp = jump && isElsewhere(extent) ? NONE : latestTimestamp;
        lastOffset = jump ? NONE : lastOffset;
        topicId = extent.topicId();
    }

    /** Where the unread messages begin, if the partition no longer leads up to the offset that was to be read next. */
    OptionalLong detour(
            KafkaConsumer<byte[], byte[]> kafka, TopicPartition partition, Survey.Extent extent, long next) {
        Optional<ConsumerRecord<byte[], byte[]>> last = lastOffset < extent.oldest()
                ? Optional.empty()
                : first(kafka, partition, lastOffset, Math.min(lastOffset + 1, extent.end()), any -> true);
        if (isElsewhere(extent)) {
            boolean copy = last.filter(message -> Arrays.hashCode(message.value()) == lastHash)
                    .isPresent();
            return copy ? OptionalLong.empty() : OptionalLong.of(extent.oldest());
        }
        // A missing message proves no loss, since compaction may have removed it. A different message at its offset
        // does.
        boolean replaced =
                last.filter(message -> message.timestamp() != lastTimestamp).isPresent();
        if (latestTimestamp == NONE || (next <= extent.end() && !replaced)) {
            return OptionalLong.empty();
        }
        long end = Math.min(next, extent.end());
        // The broker's search by time may find a transaction's marker, so the first real message from there is read.
        OffsetAndTimestamp newer = kafka.offsetsForTimes(Map.of(partition, latestTimestamp + 1), PATIENCE)
                .get(partition);
        return OptionalLong.of(first(
                        kafka,
                        partition,
                        newer == null ? end : newer.offset(),
                        end,
                        one -> one.timestamp() > latestTimestamp)
                .map(ConsumerRecord::offset)
                .orElse(end));
    }

    private static Optional<ConsumerRecord<byte[], byte[]>> first(
            KafkaConsumer<byte[], byte[]> kafka,
            TopicPartition partition,
            long from,
            long to,
            Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        kafka.assign(Set.of(partition));
        kafka.seek(partition, from);
        long giveUpAt = System.nanoTime() + PATIENCE.toNanos();
        for (long at = from; at < to; at = kafka.position(partition, PATIENCE)) {
            for (ConsumerRecord<byte[], byte[]> message : kafka.poll(Duration.ofMillis(20))) {
                giveUpAt = System.nanoTime() + PATIENCE.toNanos();
                if (message.offset() < to && wanted.test(message)) {
                    return Optional.of(message);
                }
            }
            if (System.nanoTime() > giveUpAt) {
                throw new TimeoutException("no message of " + partition + " at offset " + at + " can be read yet");
            }
        }
        return Optional.empty();
    }
}
