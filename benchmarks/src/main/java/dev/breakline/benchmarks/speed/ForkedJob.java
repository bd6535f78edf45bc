package dev.breakline.benchmarks.speed;

import dev.breakline.benchmarks.speed.MeasuredJob.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A {@link MeasuredJob} seen from outside its JVM. */
final class ForkedJob implements AutoCloseable {
    /** Results that are still unsent must outlast a pause. */
    private static final String PATIENT = "--kafka-property=delivery.timeout.ms=900000";

    private final Fork fork;

    /** {@code options} are those of {@code breakline run} for Kafka and Flink. */
    ForkedJob(Shape shape, int heapGigabytes, Path scratch, List<String> options) throws IOException {
        fork = new Fork(
                heapGigabytes,
                MeasuredJob.class,
                Stream.concat(Stream.of(shape, scratch, PATIENT), options.stream())
                        .toArray());
    }

    /** Waits until the job has read this many ticks, and returns how many it has read. */
    long awaitTicks(long count) throws IOException {
        return Long.parseLong(fork.ask(String.valueOf(count)));
    }

    private long ticks() throws IOException {
        return awaitTicks(0);
    }

    /** Freezes the whole JVM, with its compiler and collector, so that another job has the machine. */
    void pause() throws IOException, InterruptedException {
        fork.signal("STOP");
    }

    private void resume() throws IOException, InterruptedException {
        fork.signal("CONT");
    }

    /** Lets a paused job run for a while, and returns its ticks a second. */
    double takeTurn(Duration turn) throws IOException, InterruptedException {
        resume();
        long from = ticks();
        long started = System.nanoTime();
        Thread.sleep(turn.toMillis());
        double rate = (ticks() - from) / ((System.nanoTime() - started) / 1e9);
        pause();
        return rate;
    }

    @Override
    public void close() throws InterruptedException {
        fork.close();
    }
}
