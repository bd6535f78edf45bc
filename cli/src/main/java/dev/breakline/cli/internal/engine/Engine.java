package dev.breakline.cli.internal.engine;

import dev.breakline.cli.internal.flink.StateFolder;
import dev.breakline.cli.internal.kafka.LazyTopic;
import dev.breakline.cli.internal.metrics.MetricsServer;
import dev.breakline.cli.internal.process.HeapWatch;
import dev.breakline.cli.internal.process.StopSignal;
import dev.breakline.core.internal.common.Problems;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.topics.internal.Connection;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Everything that the live job needs, ready for it. */
public record Engine(
        StateFolder state,
        Connection connection,
        JobSettings settings,
        LiveOptions live,
        Tuning tuning,
        @Nullable LazyTopic lazyTicks,
        StopSignal stop,
        MetricsServer metrics,
        Problems problems,
        Path log,
        PrintWriter notes) {

    /** What a command does beside the job. */
    public interface Companion {
        void eachSecond(HostedJob job) throws Exception;
    }

    /** Returns once every tick that Kafka has acknowledged would survive a power cut, as far as that is in our hands. */
    public void syncTicks() {
        if (lazyTicks != null) {
            lazyTicks.sync();
        }
    }

    /** Runs the job until Ctrl-C, or until the companion throws. */
    public void runJob(Companion companion) throws Exception {
        var heap = new HeapWatch(
                metrics::symbols,
                "keep them on disk with --state-backend rocksdb and a low --cached-symbols",
                notes::println);
        try (heap;
                var job = new HostedJob(this)) {
            notes.println("Metrics are at " + metrics.url());
            notes.println(
                    "Running with Kafka at " + connection.servers() + ". The log is " + log + ". Ctrl-C stops it.");
            while (!stop.await(Duration.ofSeconds(1))) {
                job.check();
                companion.eachSecond(job);
            }
            metrics.stopping();
            job.stop();
        } catch (Exception | OutOfMemoryError e) {
            heap.explain(e);
            throw e;
        }
    }
}
