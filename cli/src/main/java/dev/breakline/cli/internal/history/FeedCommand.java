package dev.breakline.cli.internal.history;

import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.Plural;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.ConfigFile;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.KafkaOptions;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.topics.internal.Topics;
import dev.breakline.topics.internal.format.Format;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline feed}. */
@Command(
        name = "feed",
        description = {
            "Sends ticks to Kafka, and exits when all are acknowledged.",
            "Files are put in time order first; standard input is sent line by line as it comes."
        })
public final class FeedCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files, folders, or - for standard input.")
    private List<Path> files;

    @Option(
            names = "--speed",
            paramLabel = "TIMES",
            description = "Keep the ticks' own pace, this many times as fast. Default: full speed.")
    private @Nullable Double speed;

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    @Mixin
    private final ReadOptions reading = new ReadOptions();

    private long sent;
    private long rejected;
    private long firstTime;
    private long startedAt;

    @Override
    public Integer call() throws IOException {
        if (speed != null && !(speed > 0)) {
            throw new UsageException("--speed must be above 0");
        }
        Connection connection = kafka.connection();
        if (connection.input().schema() != null && connection.input().encoding().format() == Format.AVRO_BARE) {
            throw new UsageException(
                    "feed writes Breakline's own schema, which bare Avro cannot tell from --tick-schema");
        }
        Topics.requireReachable(connection);
        PrintWriter notes = spec.commandLine().getErr();
        try (var writer = new RecordWriter(connection);
                var progress = new Progress(notes)) {
            if (files.equals(List.of(Path.of("-")))) {
                TickReader.read(files, reading, tick -> send(tick, writer, progress), reject -> send(reject, writer))
                        .forEach(report -> note(report.notes()));
            } else {
                feedSorted(writer, progress);
            }
        }
        notes.println("Sent " + Plural.count(sent, "tick") + " to " + connection.ticksTopic() + ".");
        if (rejected > 0) {
            notes.println("Sent " + Plural.count(rejected, "unreadable row") + " to "
                    + connection.topic(ResultKind.REJECTS) + ".");
        }
        return ExitCode.OK;
    }

    private void feedSorted(RecordWriter writer, Progress progress) throws IOException {
        Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
        try (var history = new TickHistory(scratch, time -> true, reject -> send(reject, writer), progress)) {
            history.readFiles(files, reading);
            history.inputs().forEach(input -> note(input.notes()));
            history.ticks().forEachRemaining(timed -> send(timed.tick(), writer, progress));
        }
    }

    private void send(Tick tick, RecordWriter writer, Progress progress) {
        if (sent == 0) {
            firstTime = tick.time();
            startedAt = System.nanoTime();
        }
        // The job will reject a tick from the future; waiting for it would hold up the rest.
        if (speed != null && tick.time() <= Micros.of(Instant.now())) {
            double due = (tick.time() - firstTime) * 1e3 / speed;
            while (System.nanoTime() - startedAt < due) {
                LockSupport.parkNanos((long) (due - (System.nanoTime() - startedAt)));
            }
        }
        writer.send(tick.toRecord());
        progress.show("Sending", ++sent);
    }

    private void send(Reject reject, RecordWriter writer) {
        writer.send(reject);
        rejected++;
    }

    private void note(List<String> lines) {
        lines.forEach(spec.commandLine().getErr()::println);
    }
}
