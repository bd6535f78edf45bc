package dev.breakline.cli.internal.metrics;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.core.internal.common.Problems;
import java.time.Duration;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** What the health route says, from the run's regular checks on its job. */
final class JobHealth {
    /** Checks come every few seconds, so this much silence means that Flink no longer answers. */
    private static final Duration STALE = Duration.ofSeconds(30);
    /** The source probes Kafka every two seconds or sooner, and flushes no bar while that fails. */
    private static final double STALLED_SECONDS = 10;

    /** The job's state in one word. The causes of restarts stay in the log: they may name hosts and files. */
    record Report(String status, long checkpoints) {
        boolean healthy() {
            return status.equals("running");
        }

        /** Problems are only named, since their words may name hosts and files. */
        String json(List<Problems.Problem> problems) {
            ObjectNode json =
                    JsonNodeFactory.instance.objectNode().put("status", status).put("checkpoints", checkpoints);
            problems.forEach(problem -> json.withArrayProperty("problems").add(problem.name()));
            return json + "\n";
        }
    }

    private final LongSupplier nanoClock;
    private final DoubleSupplier probeAgeSeconds;
    private Report latest = new Report("starting", 0);
    private long checkedAt;
    private long lastFailure;
    private long checkpointsAtFailure;

    JobHealth(LongSupplier nanoClock, DoubleSupplier probeAgeSeconds) {
        this.nanoClock = nanoClock;
        this.probeAgeSeconds = probeAgeSeconds;
    }

    // A job that fails as it starts is "running" for a moment each time; only a checkpoint shows that it works.
    synchronized void checked(RunningJob.Status job) {
        if (job.lastFailure() != lastFailure) {
            lastFailure = job.lastFailure();
            checkpointsAtFailure = job.checkpoints();
        }
        boolean working = job.running() && job.checkpoints() > checkpointsAtFailure;
        latest = new Report(working ? "running" : lastFailure == 0 ? "starting" : "restarting", job.checkpoints());
        checkedAt = nanoClock.getAsLong();
    }

    synchronized void stopping() {
        latest = new Report("stopping", latest.checkpoints());
    }

    synchronized Report report() {
        if (latest.healthy() && nanoClock.getAsLong() - checkedAt > STALE.toNanos()) {
            return new Report("unresponsive", latest.checkpoints());
        }
        boolean stalled = latest.healthy() && probeAgeSeconds.getAsDouble() > STALLED_SECONDS;
        return stalled ? new Report("stalled", latest.checkpoints()) : latest;
    }
}
