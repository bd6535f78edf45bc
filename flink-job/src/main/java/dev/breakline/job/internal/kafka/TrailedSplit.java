package dev.breakline.job.internal.kafka;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.io.IOException;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** The connector's state of a partition, and with it a saved {@link Trail}. */
final class TrailedSplit extends KafkaPartitionSplit {
    private final byte[] trail;

    TrailedSplit(KafkaPartitionSplit split, byte[] trail) {
        super(split.getTopicPartition(), split.getStartingOffset());
        this.trail = trail;
    }

    /** An empty one for a partition that is new, or was saved by release 1.1 or earlier. */
    static Trail trailOf(KafkaPartitionSplit split) {
        return split instanceof TrailedSplit trailed ? new Trail(trailed.trail) : new Trail();
    }

    /** Wraps the connector's serializer, and reads what that wrote alone. */
    record Serializer(SimpleVersionedSerializer<KafkaPartitionSplit> kafka)
            implements SimpleVersionedSerializer<KafkaPartitionSplit> {
        /** Far from the connector's own numbers. */
        private static final int VERSION = 1_000;

        @Override
        public int getVersion() {
            return VERSION;
        }

        @Override
        public byte[] serialize(KafkaPartitionSplit split) throws IOException {
            byte[] own = kafka.serialize(split);
            return SnapshotWriter.bytesOf(out -> {
                out.writeInt(kafka.getVersion());
                out.writeBytes(own);
                out.writeBytes(split instanceof TrailedSplit trailed ? trailed.trail : new byte[0]);
            });
        }

        @Override
        public KafkaPartitionSplit deserialize(int version, byte[] saved) throws IOException {
            if (version < VERSION) {
                return kafka.deserialize(version, saved);
            }
            var in = new SnapshotReader(saved);
            KafkaPartitionSplit split = kafka.deserialize(in.readInt(), in.readBytes());
            byte[] trail = in.readBytes();
            return trail.length == 0 ? split : new TrailedSplit(split, trail);
        }
    }
}
