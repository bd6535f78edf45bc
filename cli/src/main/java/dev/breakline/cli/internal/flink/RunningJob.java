package dev.breakline.cli.internal.flink;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.UsageException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.checkpoint.CheckpointStatsSnapshot;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.scheduler.ExecutionGraphInfo;
import org.apache.flink.util.ExceptionUtils;
import org.apache.flink.util.SerializedThrowable;

/** A job on the embedded cluster. */
public final class RunningJob {
    /**
     * How a job is doing.
     *
     * @param checkpoints completed since it was submitted
     * @param failures the causes of its recent restarts, oldest first
     * @param lastFailure when the last of them happened, in epoch milliseconds, or 0
     */
    public record Status(boolean running, long checkpoints, List<String> failures, long lastFailure) {}

    private final EmbeddedFlink.Cluster cluster;
    private final JobID id;
    private final CompletableFuture<JobResult> result;

    RunningJob(EmbeddedFlink.Cluster cluster, JobID id) {
        this.cluster = cluster;
        this.id = id;
        result = cluster.requestJobResult(id);
    }

    /** Waits at most this long, and says whether the job has ended. If it failed, throws the cause in words. */
    public boolean await(Duration patience) throws Exception {
        try {
            JobResult ended = result.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (ended.getSerializedThrowable().isPresent()) {
                Throwable failure = original(ended.getSerializedThrowable().get());
                throw ExceptionUtils.findThrowable(failure, UsageException.class)
                        .map(RuntimeException.class::cast)
                        .orElseGet(() -> new FailureException("the job failed: " + Causes.describe(failure), failure));
            }
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        }
    }

    /** The sum over all tasks of one of the job's counters, once it has ended. */
    public long count(String name) throws Exception {
        return result.get().toJobExecutionResult(getClass().getClassLoader()).<Long>getAccumulatorResult(name);
    }

    public Status status() throws Exception {
        ExecutionGraphInfo info = cluster.inspect(id);
        List<String> failures = new ArrayList<>();
        long lastFailure = 0;
        for (var failure : info.getExceptionHistory()) {
            failures.add(Causes.describe(original(failure.getException())));
            lastFailure = failure.getTimestamp();
        }
        CheckpointStatsSnapshot stats = info.getArchivedExecutionGraph().getCheckpointStatsSnapshot();
        return new Status(
                info.getArchivedExecutionGraph().getState() == JobStatus.RUNNING,
                stats == null ? 0 : stats.getCounts().getNumberOfCompletedCheckpoints(),
                failures,
                lastFailure);
    }

    /** Stops the job with its open bars left open, and returns where the savepoint is. */
    public String stopWithSavepoint(Path folder, Duration patience) throws Exception {
        return cluster.stopWithSavepoint(id, StateFolder.uri(folder), false, SavepointFormatType.CANONICAL)
                .get(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    private static Throwable original(SerializedThrowable failure) {
        return failure.deserializeError(RunningJob.class.getClassLoader());
    }
}
