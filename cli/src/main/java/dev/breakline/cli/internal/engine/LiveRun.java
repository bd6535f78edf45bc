package dev.breakline.cli.internal.engine;

import dev.breakline.cli.internal.flink.EmbeddedFlink;
import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.process.HeapWatch;
import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.Connection;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.apache.flink.configuration.Configuration;

/** The live job on the embedded cluster, resuming from a state folder. */
public final class LiveRun implements AutoCloseable {
    private static final int FALSE_STARTS = 3;
    private static final Duration SAVEPOINT_PATIENCE = Duration.ofMinutes(1);

    private final StateFolder state;
    private final PrintWriter notes;
    private final EmbeddedFlink flink;
    private final RunningJob job;
    private long reportedFailure;
    private boolean steady;

    /** {@code extras} are Flink settings of the caller's, which the user's override. */
    public LiveRun(
            StateFolder state,
            Connection connection,
            JobSettings settings,
            LiveOptions live,
            Configuration extras,
            PrintWriter notes)
            throws Exception {
        this.state = state;
        this.notes = notes;
        Configuration configuration = live.configuration(extras);
        state.configure(configuration).ifPresent(saved -> notes.println("Resuming from " + saved));
        var environment = EmbeddedFlink.environment(configuration);
        live.build(environment, connection, settings);
        flink = new EmbeddedFlink(configuration, state.scratch());
        try {
            job = flink.submit(environment);
        } catch (Exception e) {
            flink.close();
            throw e;
        }
    }

    /** Reports a new restart, and throws if the job has failed for good or cannot get going. */
    public RunningJob.Status check() throws Exception {
        if (job.await(Duration.ZERO)) {
            throw new FailureException("the job was cancelled");
        }
        RunningJob.Status status = job.status();
        if (status.lastFailure() > reportedFailure) {
            reportedFailure = status.lastFailure();
            String cause = status.failures().get(status.failures().size() - 1);
            // A restart would fill the same heap again.
            if (HeapWatch.ranOut(cause)) {
                throw new FailureException(cause);
            }
            if (status.checkpoints() == 0 && status.failures().size() >= FALSE_STARTS) {
                throw new FailureException("the job cannot start: " + cause);
            }
            if (!job.await(Duration.ofMillis(500))) {
                notes.println("The job restarts from its last checkpoint: " + cause);
            }
        }
        steady = status.running() && status.checkpoints() > 0;
        return status;
    }

    /** Whether the last check found it running with a checkpoint behind it, and it has not ended since. */
    boolean isSteady() throws Exception {
        return steady && !job.await(Duration.ZERO);
    }

    /** Stops with a savepoint. If none can be had, the last checkpoint still stands. */
    public void stop() throws Exception {
        notes.println("Stopping with a savepoint...");
        try {
            notes.println("Saved to " + job.stopWithSavepoint(state.savepoints(), SAVEPOINT_PATIENCE));
            state.deleteOldSavepoints();
        } catch (ExecutionException | TimeoutException e) {
            notes.println("No savepoint (" + Causes.describe(e) + "); the next run resumes from the last checkpoint.");
        }
    }

    @Override
    public void close() throws Exception {
        flink.close();
    }
}
