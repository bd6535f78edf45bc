package dev.breakline.cli.internal.feed;

import dev.breakline.cli.internal.history.Progress;
import dev.breakline.cli.internal.history.TickHistory;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.schemas.Reject;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import dev.breakline.topics.internal.ResultKind;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One sending of files, or of standard input, to Kafka. */
final class FileFeed {
    static final Path STANDARD_INPUT = Path.of("-");

    private final Connection connection;
    private final ReadOptions reading;
    private final @Nullable Double speed;
    private final PrintWriter notes;

    private long sent;
    private long rejected;
    private long firstTime;
    private long startedAt;

    FileFeed(Connection connection, ReadOptions reading, @Nullable Double speed, PrintWriter notes) {
        this.connection = connection;
        this.reading = reading;
        this.speed = speed;
        this.notes = notes;
    }

    /** Returns when Kafka has acknowledged all the ticks that are {@code wanted}. */
    void send(List<Path> files, Predicate<Tick> wanted) throws IOException {
        try (var writer = new RecordWriter(connection);
                var progress = new Progress(notes)) {
            Consumer<Tick> ticks = tick -> {
                if (wanted.test(tick)) {
                    pace(tick);
                    writer.send(tick.toRecord());
                    progress.show("Sending", ++sent);
                }
            };
            Consumer<Reject> rejects = reject -> {
                writer.send(reject);
                rejected++;
            };
            if (files.equals(List.of(STANDARD_INPUT))) {
                TickReader.read(files, reading, ticks, rejects)
                        .forEach(report -> report.notes().forEach(notes::println));
            } else {
                readSorted(files, ticks, rejects, progress);
            }
        }
        notes.println("Sent " + Plural.count(sent, "tick") + " to " + connection.ticksTopic() + ".");
        if (rejected > 0) {
            notes.println("Sent " + Plural.count(rejected, "unreadable row") + " to "
                    + connection.topic(ResultKind.REJECTS) + ".");
        }
    }

    private void readSorted(List<Path> files, Consumer<Tick> ticks, Consumer<Reject> rejects, Progress progress)
            throws IOException {
        Path scratch = Path.of(System.getProperty("java.io.tmpdir"));
        try (var history = new TickHistory(scratch, time -> true, rejects, progress)) {
            history.readFiles(files, reading);
            history.inputs().forEach(input -> input.notes().forEach(notes::println));
            history.ticks().forEachRemaining(timed -> ticks.accept(timed.tick()));
        }
    }

    private void pace(Tick tick) {
        if (sent == 0) {
            firstTime = tick.time();
            startedAt = System.nanoTime();
        }
        // The job will reject a tick from the future; waiting for it would hold up the rest.
        if (speed != null && tick.time() <= Micros.of(Instant.now())) {
            double due = (tick.time() - firstTime) * 1e3 / speed;
            while (System.nanoTime() - startedAt < due
                    && !Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos((long) (due - (System.nanoTime() - startedAt)));
            }
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("stopped before all ticks were sent");
        }
    }
}
