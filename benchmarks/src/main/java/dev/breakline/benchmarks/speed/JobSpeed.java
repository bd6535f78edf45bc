package dev.breakline.benchmarks.speed;

import dev.breakline.benchmarks.speed.MeasuredJob.Shape;
import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.topics.internal.Connection;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The whole job's ticks a second at default settings, with warm models, working off a backlog in Kafka. Jobs that are
 * compared take short turns, since a shared machine's speed wanders from second to second.
 */
public final class JobSpeed {
    private static final String UNIT = "ticks/s";

    /** Left out of the measure, so that the JIT has done its work. */
    private static final long WARM_UP = 30_000_000;

    private static final long BACKLOG = 160_000_000;

    /** The default time between checkpoints, so that each round pays for exactly one. */
    private static final Duration ROUND = Duration.ofSeconds(5);

    private static final int TURNS_A_ROUND = 16;
    private static final int MOST_ROUNDS = 12;

    private JobSpeed() {}

    public static void report(Path scratch) throws Exception {
        try (var broker = EmbeddedBroker.start(0, scratch.resolve("kafka"))) {
            Backlog few = Backlog.load(broker, 1_000, Fork.USUAL_GIGABYTES);
            try (var floor = few.warm(Shape.FLOOR, scratch, "floor", oneOf(4));
                    var heap = few.warm(Shape.WHOLE, scratch, "heap", oneOf(4));
                    var rocks = few.warm(Shape.WHOLE, scratch, "rocks", oneOf(4), "--state-backend=rocksdb");
                    var market = few.warm(Shape.WHOLE, scratch, "market", oneOf(4), "--market=ALL=*")) {
                List<ReportLines.Sample> rates = race(BACKLOG - WARM_UP, floor, heap, rocks, market);
                ReportLines.compare("The whole job, 1,000 symbols", rates.get(1), "the floor", rates.get(0), UNIT);
                ReportLines.compare("On RocksDB", rates.get(2), "on the heap", rates.get(1), UNIT);
                ReportLines.compare("A market of all 1,000 symbols", rates.get(3), "the floor", rates.get(0), UNIT);
            }
        }
    }

    public static void reportManySymbols(Path scratch) throws Exception {
        try (var broker = EmbeddedBroker.start(0, scratch.resolve("kafka"));
                var few = Backlog.load(broker, 1_000, 4).warm(Shape.WHOLE, scratch, "few", oneOf(2));
                var many = Backlog.load(broker, 100_000, 4).warm(Shape.WHOLE, scratch, "many", oneOf(2))) {
            List<ReportLines.Sample> rates = race(BACKLOG - WARM_UP, few, many);
            ReportLines.compare("100,000 symbols in a 4 GB heap", rates.get(1), "1,000", rates.get(0), UNIT);
        }
    }

    public static void reportParallelism(Path scratch) throws Exception {
        try (var one = warm(
                        new ForkedJob(
                                Shape.GENERATED, Fork.USUAL_GIGABYTES, scratch, List.of("--parallelism=1", oneOf(2))),
                        2 * WARM_UP);
                var two = warm(
                        new ForkedJob(
                                Shape.GENERATED, Fork.USUAL_GIGABYTES, scratch, List.of("--parallelism=2", oneOf(2))),
                        2 * WARM_UP)) {
            List<ReportLines.Sample> rates = race(Long.MAX_VALUE, one, two);
            ReportLines.compare("Parallelism 2, generated ticks", rates.get(1), "parallelism 1", rates.get(0), UNIT);
        }
    }

    private static ForkedJob warm(ForkedJob job, long ticks) throws Exception {
        job.awaitTicks(ticks);
        job.pause();
        return job;
    }

    /** Gives the jobs turns until the fastest might run out of {@code ticks}, and returns their rates by round. */
    private static List<ReportLines.Sample> race(long ticks, ForkedJob... jobs) throws Exception {
        List<ReportLines.Sample> rates =
                Stream.generate(ReportLines.Sample::new).limit(jobs.length).toList();
        double fastest = 0;
        for (int round = 0; round < MOST_ROUNDS && fastest * ROUND.toSeconds() * (round + 1.5) < ticks; round++) {
            double[] sums = new double[jobs.length];
            for (int turn = 0; turn < TURNS_A_ROUND * jobs.length; turn++) {
                sums[turn % jobs.length] += jobs[turn % jobs.length].takeTurn(ROUND.dividedBy(TURNS_A_ROUND));
            }
            for (int job = 0; job < jobs.length; job++) {
                rates.get(job).add(sums[job] / TURNS_A_ROUND);
            }
            fastest = rates.stream().mapToDouble(ReportLines.Sample::mean).max().orElseThrow();
        }
        return rates;
    }

    /** Flink's clock runs on while a job waits its turn, so checkpoints are spaced by the time of all the rivals. */
    private static String oneOf(int rivals) {
        return "--checkpoint-every=" + ROUND.multipliedBy(rivals).toSeconds() + "s";
    }

    /** A topic of history, one tick a bar, and then ticks at the full rate. */
    private record Backlog(Connection connection, long history, int heapGigabytes) {
        static Backlog load(EmbeddedBroker broker, int symbols, int heapGigabytes) throws IOException {
            Connection connection = Connection.to(broker.address(), "backlog" + symbols);
            var tape = new TickTape("S", symbols);
            try (var feeder = new TapeFeeder(broker, connection)) {
                long history = feeder.sendHistory(tape);
                feeder.send(() -> tape.next(TickTape.TICKS_PER_BAR), BACKLOG);
                return new Backlog(connection, history, heapGigabytes);
            }
        }

        /** Returns a paused job that has warmed up on this backlog, and has output topics of its own. */
        ForkedJob warm(Shape shape, Path scratch, String name, String... more) throws Exception {
            List<String> options = new ArrayList<>(List.of(more));
            options.add("--bootstrap-servers=" + connection.servers());
            options.add("--input-topic=" + connection.ticksTopic());
            options.add("--topic-prefix=" + name);
            return JobSpeed.warm(new ForkedJob(shape, heapGigabytes, scratch, options), history + WARM_UP);
        }
    }
}
