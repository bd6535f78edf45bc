package dev.breakline.cli.internal.flink;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.ResourceManagerOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.entrypoint.component.DispatcherResourceManagerComponentFactory;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.scheduler.ExecutionGraphInfo;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A Flink cluster inside this process, on loopback. */
public final class EmbeddedFlink implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    private final Cluster cluster;

    /** Starts a cluster with room for a job of this configuration, and its temporary files in {@code scratch}. */
    public EmbeddedFlink(Configuration job, Path scratch) throws Exception {
        this(job, scratch, true);
    }

    /** The same, a little sooner if it does without Flink's {@code restApi}. */
    public EmbeddedFlink(Configuration job, Path scratch, boolean restApi) throws Exception {
        int tasks = job.get(CoreOptions.DEFAULT_PARALLELISM);
        // Java caps direct memory at the heap's size, which Flink's default would fill in a small heap.
        MemorySize buffers = MemorySize.ofMebiBytes(16 + (long) tasks * tasks / 2 + 2L * tasks);
        // Each full buffer wakes the next task, so large buffers are faster. But their number grows as the square of
        // the tasks.
        long bufferKibibytes = Math.max(32, Long.highestOneBit(256 / tasks));
        var settings = new Configuration()
                .set(TaskManagerOptions.MEMORY_SEGMENT_SIZE, new MemorySize(bufferKibibytes << 10))
                .set(TaskManagerOptions.NETWORK_MEMORY_MIN, buffers)
                .set(TaskManagerOptions.NETWORK_MEMORY_MAX, buffers)
                .set(RestOptions.BIND_PORT, "0")
                .set(WebOptions.SUBMIT_ENABLE, false)
                .set(WebOptions.TMP_DIR, scratch.toAbsolutePath().toString())
                .set(CoreOptions.TMP_DIRS, scratch.toAbsolutePath().toString())
                // Flink waits this long to batch requests for slots, and here there is only one request.
                .set(ResourceManagerOptions.REQUIREMENTS_CHECK_DELAY, Duration.ofMillis(1))
                .set(JobManagerOptions.SLOT_REQUEST_MAX_INTERVAL, Duration.ofMillis(1))
                .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(2))
                // Within one process a missed heartbeat means a busy or sleeping machine, not a lost peer.
                .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(1));
        for (var host : List.of(
                RestOptions.BIND_ADDRESS,
                RestOptions.ADDRESS,
                JobManagerOptions.BIND_HOST,
                TaskManagerOptions.BIND_HOST)) {
            settings.set(host, LOOPBACK);
        }
        settings.addAll(job);
        cluster = new Cluster(
                new MiniClusterConfiguration.Builder()
                        .setConfiguration(settings)
                        .setNumSlotsPerTaskManager(tasks)
                        .build(),
                restApi);
        cluster.start();
    }

    /** Returns an environment in which to build a job for {@link #submit}. */
    public static StreamExecutionEnvironment environment(Configuration job) {
        return new StreamExecutionEnvironment(job).setParallelism(job.get(CoreOptions.DEFAULT_PARALLELISM));
    }

    public RunningJob submit(StreamExecutionEnvironment environment) throws Exception {
        return submit(environment.getStreamGraph().getJobGraph());
    }

    public RunningJob submit(JobGraph graph) throws Exception {
        return new RunningJob(cluster, cluster.submitJob(graph).get().getJobID());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // close waits for the same future
    public void beginToClose() {
        cluster.closeAsync();
    }

    @Override
    public void close() throws Exception {
        cluster.close();
    }

    /** Opens up the history of a job's failures, which MiniCluster keeps to itself. */
    static final class Cluster extends MiniCluster {
        private final boolean restApi;

        Cluster(MiniClusterConfiguration configuration, boolean restApi) {
            super(configuration);
            this.restApi = restApi;
        }

        @Override
        protected DispatcherResourceManagerComponentFactory createDispatcherResourceManagerComponentFactory() {
            return restApi ? super.createDispatcherResourceManagerComponentFactory() : NoRoutes.components();
        }

        ExecutionGraphInfo inspect(JobID job) throws Exception {
            return getDispatcherGatewayFuture()
                    .thenCompose(dispatcher -> dispatcher.requestExecutionGraphInfo(job, Duration.ofMinutes(2)))
                    .get();
        }
    }
}
