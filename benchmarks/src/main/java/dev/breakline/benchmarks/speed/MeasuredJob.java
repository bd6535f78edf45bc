package dev.breakline.benchmarks.speed;

import dev.breakline.cli.internal.flink.EmbeddedFlink;
import dev.breakline.cli.internal.flink.RunningJob;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.job.internal.Topology;
import dev.breakline.job.internal.config.JobOptions;
import dev.breakline.job.internal.config.JobSettings;
import dev.breakline.job.internal.live.LiveOptions;
import dev.breakline.job.internal.state.ArrivalSerializer;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.datagen.source.DataGeneratorSource;
import org.apache.flink.connector.datagen.source.GeneratorFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Runs one job in a fork, and answers a {@link ForkedJob} about the ticks that it has read. */
final class MeasuredJob {
    /** Which job. */
    enum Shape {
        WHOLE,
        /** The same source, decoding and shuffle, and then nothing. */
        FLOOR,
        /** The whole job between a generator and a sink that discards. */
        GENERATED
    }

    @Parameters(index = "0")
    private Shape shape;

    @Parameters(index = "1")
    private Path scratch;

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Mixin
    private final JobOptions job = new JobOptions();

    private MeasuredJob() {}

    public static void main(String[] args) throws Exception {
        var measured = new MeasuredJob();
        JobOptions.parser(measured).parseArgs(args);
        RunningJob job = measured.start();
        var questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try {
            for (String count = questions.readLine(); count != null; count = questions.readLine()) {
                System.out.println(awaitTicks(job, Long.parseLong(count)));
            }
        } finally {
            // Flink's threads outlive a failure here; the asker must not wait for them.
            System.out.close();
        }
        System.exit(0);
    }

    private RunningJob start() throws Exception {
        Path own = Files.createTempDirectory(scratch, "job");
        Configuration configuration = live.configuration()
                .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, own.toUri().toString());
        TickCount.enable(configuration);
        StreamExecutionEnvironment flink = EmbeddedFlink.environment(configuration);
        build(flink, kafka.connection());
        return new EmbeddedFlink(configuration, own).submit(flink);
    }

    private void build(StreamExecutionEnvironment flink, Connection connection) {
        JobSettings settings = job.settings();
        switch (shape) {
            case WHOLE -> live.build(flink, connection, settings);
            case FLOOR ->
                Topology.ticksBySymbol(flink, live.source(connection), settings).sinkTo(new DiscardingSink<>());
            case GENERATED ->
                Topology.build(
                        flink,
                        new DataGeneratorSource<>(new Generator(), Long.MAX_VALUE, ArrivalSerializer.TYPE),
                        new DiscardingSink<>(),
                        new DiscardingSink<>(),
                        settings);
        }
    }

    private static long awaitTicks(RunningJob job, long count) throws Exception {
        while (TickCount.now() < count) {
            job.await(Duration.ofMillis(20));
        }
        List<String> failures = job.status().failures();
        if (!failures.isEmpty()) {
            throw new IllegalStateException("The job restarted: " + failures);
        }
        return TickCount.now();
    }

    /** Each parallel source makes its own share of a thousand symbols. */
    private static final class Generator implements GeneratorFunction<Long, Arrival> {
        private static final long serialVersionUID = 1L;

        private TickTape tape = new TickTape("S", 1);

        @Override
        public void open(SourceReaderContext context) {
            tape = new TickTape("G" + context.getIndexOfSubtask(), 1_000 / context.currentParallelism());
        }

        @Override
        public Arrival map(Long index) {
            return tape.next(TickTape.TICKS_PER_BAR);
        }
    }
}
