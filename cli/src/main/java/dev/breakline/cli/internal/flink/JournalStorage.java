package dev.breakline.cli.internal.flink;

import dev.breakline.cli.internal.kafka.LazyTopic;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.fs.Path;
import org.apache.flink.core.fs.local.LocalFileSystem;
import org.apache.flink.runtime.state.CheckpointMetadataOutputStream;
import org.apache.flink.runtime.state.CheckpointStateOutputStream;
import org.apache.flink.runtime.state.CheckpointStorage;
import org.apache.flink.runtime.state.CheckpointStorageAccess;
import org.apache.flink.runtime.state.CheckpointStorageFactory;
import org.apache.flink.runtime.state.CheckpointStorageLocation;
import org.apache.flink.runtime.state.CheckpointStorageLocationReference;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.CheckpointedStateScope;
import org.apache.flink.runtime.state.CompletedCheckpointStorageLocation;
import org.apache.flink.runtime.state.StreamStateHandle;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;
import org.apache.flink.runtime.state.filesystem.FsCheckpointStorageAccess;
import org.apache.flink.runtime.state.filesystem.FsCheckpointStorageLocation;
import org.apache.flink.runtime.state.memory.ByteStreamStateHandle;
import org.apache.flink.runtime.state.memory.MemCheckpointStreamFactory;
import org.jspecify.annotations.Nullable;

/**
 * Flink's storage of checkpoints in files, except that a checkpoint of the heap backend which is small enough to hold in
 * memory goes to a {@link Journal}. Flink would write all of it every time, though little has changed.
 *
 * @param folder the checkpoints' folder
 * @param mostBytes of an operator's task that stay in memory; with 0 there is no journal
 * @param ticks is synced before each checkpoint completes
 */
public record JournalStorage(
        Path folder, long mostBytes, @Nullable LazyTopic ticks) implements CheckpointStorage {
    static final String JOURNAL = "journal";

    private static final ConfigOption<String> LAZY_TOPIC =
            ConfigOptions.key("breakline.lazy-topic").stringType().noDefaultValue();

    /** Several copies are in memory at once. */
    private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 48, 32 << 20);

    private static final int INLINE_BYTES = 20 << 10;
    private static final int BUFFER_BYTES = 1 << 20;

    /** The settings that make a job use it. */
    public static Configuration settings(@Nullable LazyTopic ticks) {
        var settings = new Configuration().set(CheckpointingOptions.CHECKPOINT_STORAGE, Factory.class.getName());
        return ticks == null ? settings : settings.set(LAZY_TOPIC, new File(ticks.folder(), ticks.name()).getPath());
    }

    /** Flink finds it by its name. */
    public static final class Factory implements CheckpointStorageFactory<JournalStorage> {
        @Override
        public JournalStorage createFromConfig(ReadableConfig job, ClassLoader classes) {
            return new JournalStorage(
                    new Path(job.get(CheckpointingOptions.CHECKPOINTS_DIRECTORY)),
                    job.get(StateBackendOptions.STATE_BACKEND).equals("hashmap") ? MOST_BYTES : 0,
                    job.getOptional(LAZY_TOPIC)
                            .map(File::new)
                            .map(topic -> new LazyTopic(topic.getParentFile(), topic.getName()))
                            .orElse(null));
        }
    }

    @Override
    public CompletedCheckpointStorageLocation resolveCheckpoint(String pointer) throws IOException {
        return AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(pointer);
    }

    @Override
    public CheckpointStorageAccess createCheckpointStorage(JobID job) throws IOException {
        return new Access(job);
    }

    private final class Access extends FsCheckpointStorageAccess {
        private final Journal journal = new Journal(local(folder).resolve(JOURNAL));

        Access(JobID job) throws IOException {
            super(folder, null, job, INLINE_BYTES, BUFFER_BYTES);
        }

        @Override
        public CheckpointStorageLocation initializeLocationForCheckpoint(long number) {
            var files = new FsCheckpointStorageLocation(
                    fileSystem,
                    createCheckpointDirectory(checkpointsDirectory, number),
                    sharedStateDirectory,
                    taskOwnedStateDirectory,
                    CheckpointStorageLocationReference.getDefault(),
                    fileSizeThreshold,
                    writeBufferSize);
            return new Location(files, journal);
        }

        @Override
        public CheckpointStreamFactory resolveCheckpointStorageLocation(
                long number, CheckpointStorageLocationReference place) throws IOException {
            boolean savepoint = !place.isDefaultReference();
            return savepoint
                    ? super.resolveCheckpointStorageLocation(number, place)
                    : initializeLocationForCheckpoint(number);
        }
    }

    /** One checkpoint. Its folder exists only if some of its state did not stay in memory. */
    private final class Location extends MemCheckpointStreamFactory implements CheckpointStorageLocation {
        private final FsCheckpointStorageLocation files;
        private final Journal journal;

        Location(FsCheckpointStorageLocation files, Journal journal) {
            super(Integer.MAX_VALUE);
            this.files = files;
            this.journal = journal;
        }

        @Override
        public CheckpointStateOutputStream createCheckpointStateOutputStream(CheckpointedStateScope scope) {
            return new SpillingStream(mostBytes, () -> files.createCheckpointStateOutputStream(scope));
        }

        @Override
        public CheckpointMetadataOutputStream createMetadataOutputStream() throws IOException {
            if (ticks != null) {
                ticks.sync();
            }
            return mostBytes == 0 || Files.exists(local(files.getCheckpointDirectory()))
                    ? files.createMetadataOutputStream()
                    : new Entry(journal);
        }

        @Override
        public void disposeOnFailure() throws IOException {
            files.disposeOnFailure();
        }

        @Override
        public CheckpointStorageLocationReference getLocationReference() {
            return files.getLocationReference();
        }
    }

    /** A checkpoint's metadata, with all its state inside, on its way to the journal. */
    private static final class Entry extends CheckpointMetadataOutputStream {
        private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
        private final Journal journal;

        Entry(Journal journal) {
            this.journal = journal;
        }

        @Override
        public void write(int oneByte) {
            memory.write(oneByte);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            memory.write(bytes, offset, length);
        }

        @Override
        public long getPos() {
            return memory.size();
        }

        @Override
        public void flush() {}

        @Override
        public void sync() {}

        @Override
        public CompletedCheckpointStorageLocation closeAndFinalizeCheckpoint() throws IOException {
            byte[] checkpoint = memory.toByteArray();
            journal.add(checkpoint);
            return new Journaled(new ByteStreamStateHandle(JOURNAL, checkpoint));
        }

        @Override
        public void close() {}
    }

    /** A job that restarts within the process takes it from memory. */
    private record Journaled(StreamStateHandle metadata) implements CompletedCheckpointStorageLocation {
        @Override
        public String getExternalPointer() {
            return JOURNAL;
        }

        @Override
        public StreamStateHandle getMetadataHandle() {
            return metadata;
        }

        @Override
        public void disposeStorageLocation() {}
    }

    private static java.nio.file.Path local(Path path) {
        return LocalFileSystem.getSharedInstance().pathToFile(path).toPath();
    }
}
