package dev.breakline.benchmarks.speed;

import dev.breakline.benchmarks.speed.MeasuredJob.Shape;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.schemas.Break;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.ResultReader;
import dev.breakline.topics.internal.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import org.apache.avro.specific.SpecificRecord;

/**
 * From the tick that closes a bar to reading its break, at half of full load. The two jobs take turns and the median
 * round counts, since one stall of the machine is enough to set a 99th percentile.
 */
public final class Latency implements AutoCloseable {
    /** The time between checkpoints, so that each round holds one. */
    private static final Duration ROUND = Duration.ofSeconds(30);

    /** Left out of a round: the job and the reader find their connections. */
    private static final Duration WAKING = Duration.ofSeconds(3);

    private static final int ROUNDS = 5;

    /** More than the machine can take. */
    private static final double FLOOD = 500_000.0 * Runtime.getRuntime().availableProcessors() + 500_000;

    private final Shape shape;
    private final Connection connection;
    private final Path scratch;
    private final JumpingTape market = new JumpingTape();
    private final TapeFeeder feeder;
    private final ForkedJob job;
    private volatile boolean sending;

    private Latency(Shape shape, EmbeddedBroker broker, Path scratch) throws Exception {
        this.shape = shape;
        this.scratch = scratch;
        connection = Connection.to(broker.address(), shape.name());
        try (var topics = new Topics(connection)) {
            topics.create(connection.outputTopics());
        }
        feeder = new TapeFeeder(broker, connection);
        job = new ForkedJob(
                shape,
                scratch,
                List.of(
                        "--bootstrap-servers=" + broker.address(),
                        "--topic-prefix=" + shape,
                        "--delivery=at-least-once"));
        job.awaitTicks(feeder.sendHistory(market.tape));
        job.pause();
        flood(); // for the JIT
    }

    public static void report(Path scratch) throws Exception {
        try (var broker = EmbeddedBroker.start(0, scratch.resolve("kafka"));
                var whole = new Latency(Shape.WHOLE, broker, scratch);
                var pass = new Latency(Shape.PASS_THROUGH, broker, scratch)) {
            double load = whole.flood() / 2;
            var breaks = new ReportLines.Sample();
            var ticks = new ReportLines.Sample();
            for (int round = 0; round < ROUNDS; round++) {
                breaks.add(whole.percentile99(load));
                ticks.add(pass.percentile99(load));
            }
            ReportLines.compare(
                    "Tick to break, 99th percentile",
                    breaks.quantile(0.5),
                    "passing a tick through",
                    ticks.quantile(0.5),
                    "ms");
        }
    }

    @Override
    public void close() throws IOException, InterruptedException {
        try (feeder) {
            job.close();
        }
    }

    /** Full load, in ticks a second. It is below the rate on a backlog, since the broker is taking ticks in as well. */
    private double flood() throws Exception {
        Recording ticks = record(FLOOD, Duration.ofSeconds(20));
        job.resume();
        long before = job.ticks();
        long started = System.nanoTime();
        ticks.play(feeder, started);
        double rate = (job.awaitTicks(before + ticks.ticks()) - before) / ((System.nanoTime() - started) / 1e9);
        job.pause();
        return rate;
    }

    private double percentile99(double load) throws Exception {
        Recording ticks = record(load, WAKING.plus(ROUND));
        job.resume();
        long before = job.ticks();
        long started = System.nanoTime();
        sending = true;
        var reading = new FutureTask<>(() -> read(ticks, started));
        new Thread(reading).start();
        ticks.play(feeder, started);
        job.awaitTicks(before + ticks.ticks());
        Thread.sleep(2_000);
        sending = false;
        ReportLines.Sample millis = reading.get();
        job.pause();
        System.out.printf(
                Locale.ROOT,
                "  %s at %,.0f ticks/s: median %.0f ms, 99th percentile %.0f ms%n",
                shape,
                load,
                millis.quantile(0.5),
                millis.quantile(0.99));
        return millis.quantile(0.99);
    }

    private Recording record(double load, Duration length) throws IOException {
        return new Recording(market, feeder.requests, load, length, scratch.resolve("requests"));
    }

    private ReportLines.Sample read(Recording ticks, long started) throws InterruptedException {
        var millis = new ReportLines.Sample();
        try (var reader = new ResultReader(connection, List.of(ResultKind.BREAKS), false, why -> {
            throw new IllegalStateException(why);
        })) {
            while (sending) {
                for (SpecificRecord found : reader.poll(Duration.ofMillis(100))) {
                    // From when the tick was due, so that a late sender hides no delay.
                    ticks.closingDue(((Break) found).getDetectedAt())
                            .filter(due -> due.compareTo(WAKING) > 0)
                            .ifPresent(due -> millis.add((System.nanoTime() - started - due.toNanos()) / 1e6));
                }
            }
        }
        return millis;
    }
}
