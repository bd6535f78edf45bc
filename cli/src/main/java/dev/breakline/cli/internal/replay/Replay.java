package dev.breakline.cli.internal.replay;

import dev.breakline.cli.internal.flink.EmbeddedFlink;
import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.cli.internal.history.PastTicks;
import dev.breakline.cli.internal.history.Progress;
import dev.breakline.cli.internal.process.HeapWatch;
import dev.breakline.job.internal.Topology;
import dev.breakline.job.internal.bars.BarOperator;
import dev.breakline.job.internal.config.JobSettings;
import io.javalin.http.Context;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.apache.avro.specific.SpecificRecord;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;

/** Runs the job over history on the embedded cluster, which starts during the reading and stops during the report. */
final class Replay implements AutoCloseable {
    private final Configuration configuration;
    private final Future<EmbeddedFlink> flink;
    private volatile long symbols;
    private final HeapWatch heap;
    private final Progress progress;

    Replay(int parallelism, Path scratch, Progress progress) {
        this.progress = progress;
        configuration =
                Topology.configuration().set(CoreOptions.DEFAULT_PARALLELISM, Topology.checkParallelism(parallelism));
        var starting = new FutureTask<>(() -> new EmbeddedFlink(configuration, scratch, false));
        new Thread(starting, "breakline-flink-start").start();
        flink = starting;
        heap = new HeapWatch(() -> symbols, "replay fewer symbols at a time", progress::note);
    }

    /** Returns how many ticks lay outside their session. */
    long run(PastTicks history, JobSettings settings, ResultFiles results) throws Exception {
        var playback = new Playback(history.ticks());
        OptionalLong total = history.size();
        try (var source = new LentObject<>(Playback.class, playback);
                var sink = new LentObject<>(ResultFiles.class, results)) {
            var environment = EmbeddedFlink.environment(configuration);
            Topology.build(environment, new PlaybackSource(source), into(sink), into(sink), settings);
            JobGraph graph = environment.getStreamGraph().getJobGraph();
            RunningJob job = flink.get().submit(graph);
            while (!job.await(Duration.ofMillis(200))) {
                symbols = results.symbols();
                long played = playback.played();
                String share = total.isEmpty() ? "" : ", " + 100 * played / Math.max(1, total.getAsLong()) + "%";
                progress.show("Replaying" + share, played);
            }
            return job.count(BarOperator.OUTSIDE_SESSION);
        }
    }

    /** Throws in plain words if the heap ran out, on whichever thread. Closing first frees the memory for that. */
    void explain(Throwable failure) {
        heap.explain(failure);
    }

    void beginToClose() throws Exception {
        flink.get().beginToClose();
    }

    @Override
    public void close() throws Exception {
        try (heap) {
            flink.get().close();
        }
    }

    private static Sink<SpecificRecord> into(LentObject<ResultFiles> files) {
        return context -> new Writer(files.get());
    }

    private record Writer(ResultFiles files) implements SinkWriter<SpecificRecord> {
        @Override
        public void write(SpecificRecord result, Context context) {
            files.write(result);
        }

        @Override
        public void flush(boolean endOfInput) {}

        @Override
        public void close() {}
    }
}
