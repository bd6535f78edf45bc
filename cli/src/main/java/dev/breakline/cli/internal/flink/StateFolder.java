package dev.breakline.cli.internal.flink;

import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.util.FileUtils;

/** The folder from which a run resumes. One run holds it at a time; the lock goes with the process, however that ends. */
public final class StateFolder implements AutoCloseable {
    private static final int SAVEPOINTS_KEPT = 3;
    private static final String METADATA = "_metadata";

    private final Path root;
    private final FileChannel lock;

    public StateFolder(Path folder) {
        root = folder.toAbsolutePath();
        try {
            Files.createDirectories(root);
            lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new FailureException("another run holds the state folder " + folder);
            }
            FileUtils.deleteDirectory(scratch().toFile());
            Files.createDirectories(scratch());
        } catch (IOException e) {
            throw new UsageException("cannot use the state folder " + folder + ": " + e, e);
        }
    }

    public Path root() {
        return root;
    }

    /** Where an embedded broker keeps its topics. */
    public Path kafka() {
        return root.resolve("kafka");
    }

    public Path scratch() {
        return root.resolve("tmp");
    }

    public Path savepoints() {
        return root.resolve("savepoints");
    }

    /** Points the job's checkpoints here, and its start at the newest state, which it returns. */
    public Optional<Path> configure(Configuration job) throws IOException {
        Path checkpoints = root.resolve("checkpoints").resolve(job.get(StateBackendOptions.STATE_BACKEND));
        job.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, uri(checkpoints));
        Optional<Path> newest =
                newestFirst(savepoints(), root.resolve("checkpoints")).stream().findFirst();
        newest.ifPresent(state -> {
            boolean savepoint = state.startsWith(savepoints());
            if (!savepoint && !state.startsWith(checkpoints)) {
                throw new UsageException("the newest state, " + state + ", is a checkpoint of another --state-backend;"
                        + " run with that one and stop with Ctrl-C, whose savepoint suits both");
            }
            job.set(
                    StateRecoveryOptions.SAVEPOINT_PATH,
                    uri(state.endsWith(JournalStorage.JOURNAL) ? unpacked() : state));
            // A claimed checkpoint is deleted once a newer one exists; a savepoint stays, to go back to.
            job.set(
                    StateRecoveryOptions.RESTORE_MODE,
                    savepoint ? RecoveryClaimMode.NO_CLAIM : RecoveryClaimMode.CLAIM);
        });
        return newest;
    }

    public void deleteOldSavepoints() throws IOException {
        for (Path old : newestFirst(savepoints()).stream().skip(SAVEPOINTS_KEPT).toList()) {
            FileUtils.deleteDirectory(old.toFile());
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    // Flink does not decode a URI's escapes, so a folder with a space must be given as it is.
    static String uri(Path folder) {
        return org.apache.flink.core.fs.Path.fromLocalFile(folder.toFile()).toString();
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    // By Flink's checkpoint number, which rises across restarts; file times can go backwards.
    private List<Path> newestFirst(Path... parents) throws IOException {
        record Saved(long number, Path place) {}
        List<Saved> found = new ArrayList<>();
        for (Path parent : parents) {
            try (Stream<Path> files = Files.exists(parent) ? Files.walk(parent) : Stream.empty()) {
                for (Path file : files.toList()) {
                    if (file.endsWith(METADATA)) {
                        Path folder = file.resolve("..").normalize();
                        found.add(new Saved(number(folder), folder));
                    } else if (file.endsWith(JournalStorage.JOURNAL)) {
                        found.add(new Saved(number(unpack(file)), file));
                    }
                }
            }
        }
        found.sort(Comparator.comparingLong(Saved::number).reversed());
        return found.stream().map(Saved::place).toList();
    }

    /** Gives the journal's newest checkpoint the form from which Flink resumes. */
    private Path unpack(Path journal) throws IOException {
        byte[] checkpoint;
        try {
            checkpoint = Journal.newest(journal);
        } catch (IOException e) {
            throw damaged(journal, e);
        }
        Files.write(Files.createDirectories(unpacked()).resolve(METADATA), checkpoint);
        return unpacked();
    }

    private Path unpacked() {
        return scratch().resolve("resumed");
    }

    private static long number(Path folder) {
        Path metadata = folder.resolve(METADATA);
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(metadata)))) {
            return Checkpoints.loadCheckpointMetadata(in, StateFolder.class.getClassLoader(), uri(folder))
                    .getCheckpointId();
        } catch (IOException | RuntimeException e) {
            throw damaged(metadata, e);
        }
    }

    private static FailureException damaged(Path file, Exception cause) {
        return new FailureException(
                "the saved state " + file + " is damaged; move its folder away to resume from older state", cause);
    }
}
