package dev.breakline.cli.internal.replay;

import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.job.internal.Topology;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource;
import org.apache.flink.api.connector.source.lib.NumberSequenceSource.NumberSequenceSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** A {@link Playback} as a Flink source. Its first task plays everything, which keeps each symbol's order. */
final class PlaybackSource
        implements Source<Arrival, NumberSequenceSplit, Collection<NumberSequenceSplit>>, Topology.Decoded {
    private static final long serialVersionUID = 1L;

    /** Flink wants splits and their serializers even from a source that asks for none; these are borrowed. */
    private final NumberSequenceSource splits = new NumberSequenceSource(0, 0);

    private final LentObject<Playback> playback;

    PlaybackSource(LentObject<Playback> playback) {
        this.playback = playback;
    }

    @Override
    public Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }

    @Override
    public SourceReader<Arrival, NumberSequenceSplit> createReader(SourceReaderContext context) {
        return new Reader(playback.get(), context.getIndexOfSubtask() == 0);
    }

    @Override
    public SplitEnumerator<NumberSequenceSplit, Collection<NumberSequenceSplit>> createEnumerator(
            SplitEnumeratorContext<NumberSequenceSplit> context) {
        return splits.restoreEnumerator(context, List.of());
    }

    @Override
    public SplitEnumerator<NumberSequenceSplit, Collection<NumberSequenceSplit>> restoreEnumerator(
            SplitEnumeratorContext<NumberSequenceSplit> context, Collection<NumberSequenceSplit> checkpoint) {
        throw new UnsupportedOperationException("A replay takes no checkpoints");
    }

    @Override
    public SimpleVersionedSerializer<NumberSequenceSplit> getSplitSerializer() {
        return splits.getSplitSerializer();
    }

    @Override
    public SimpleVersionedSerializer<Collection<NumberSequenceSplit>> getEnumeratorCheckpointSerializer() {
        return splits.getEnumeratorCheckpointSerializer();
    }

    private record Reader(Playback playback, boolean plays) implements SourceReader<Arrival, NumberSequenceSplit> {
        @Override
        public InputStatus pollNext(ReaderOutput<Arrival> output) {
            return plays ? playback.playSome(output) : InputStatus.END_OF_INPUT;
        }

        @Override
        public CompletableFuture<Void> isAvailable() {
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public List<NumberSequenceSplit> snapshotState(long checkpointId) {
            return List.of();
        }

        @Override
        public void start() {}

        @Override
        public void addSplits(List<NumberSequenceSplit> added) {}

        @Override
        public void notifyNoMoreSplits() {}

        @Override
        public void close() {}
    }
}
