package dev.breakline.benchmarks.speed;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A {@link JumpingTape} at some pace, as requests in a file, so that sending it takes next to nothing of the machine. */
final class Recording {
    /** How long the sender gathers ticks, as Kafka's producer does by default. */
    private static final Duration LINGER = Duration.ofMillis(5);

    private final Path file;
    private final long requests;
    private final Map<Instant, Duration> closingDue = new HashMap<>();
    private long rounds;

    /** {@code load} is in ticks a second. */
    Recording(JumpingTape market, ProduceRequests packer, double load, Duration length, Path file) throws IOException {
        this.file = file;
        requests = length.dividedBy(LINGER);
        double nanosPerRound = JumpingTape.SYMBOLS * 1e9 / load;
        if (nanosPerRound > LINGER.toNanos()) {
            throw new IllegalStateException("This machine is too slow for a tick of each symbol in every request");
        }
        try (var out = new FileOutputStream(file.toFile())) {
            for (long request = 1; request <= requests; request++) {
                for (; rounds * nanosPerRound < request * LINGER.toNanos(); rounds++) {
                    Duration due = Duration.ofNanos((long) (rounds * nanosPerRound));
                    market.nextRound(packer::add).ifPresent(barEnd -> closingDue.put(barEnd, due));
                }
                TapeFeeder.writeSized(packer.pack(), out);
            }
            out.getFD().sync();
        }
    }

    long ticks() {
        return rounds * JumpingTape.SYMBOLS;
    }

    /** How long after the start the ticks that close a bar are due. */
    Optional<Duration> closingDue(Instant barEnd) {
        return Optional.ofNullable(closingDue.get(barEnd));
    }

    /** Sends each request at its time after {@code started}, or at once if that has passed. */
    void play(TapeFeeder feeder, long started) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            for (long request = 1; request <= requests; request++) {
                byte[] ticks = TapeFeeder.readSized(in);
                LockSupport.parkNanos(started + request * LINGER.toNanos() - System.nanoTime());
                feeder.send(ticks);
            }
        }
    }
}
