package dev.breakline.benchmarks.speed;

import dev.breakline.cli.internal.kafka.EmbeddedBroker;
import dev.breakline.schemas.Tick;
import dev.breakline.topics.internal.Connection;
import dev.breakline.topics.internal.RecordWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;

/** What it costs that the embedded broker writes each batch to disk, beside one that leaves that to the kernel. */
public final class FlushCost {
    private static final Map<String, String> UNFLUSHED =
            Map.of("log.flush.interval.messages", String.valueOf(Long.MAX_VALUE));

    private FlushCost() {}

    public static void report(Path scratch) {
        try (var flushing = EmbeddedBroker.start(0, scratch.resolve("flushing"));
                var lazy = EmbeddedBroker.start(0, scratch.resolve("lazy"), UNFLUSHED);
                var flushed = new RecordWriter(Connection.to(flushing.address()));
                var unflushed = new RecordWriter(Connection.to(lazy.address()))) {
            compare(flushed, unflushed, 200_000, 15);
            compare(flushed, unflushed, 1, 2_001);
        }
    }

    private static void compare(RecordWriter flushed, RecordWriter unflushed, int ticks, int rounds) {
        var with = new double[rounds];
        var without = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            with[round] = millisToSend(flushed, ticks);
            without[round] = millisToSend(unflushed, ticks);
        }
        Arrays.sort(with);
        Arrays.sort(without);
        System.out.printf(
                "%,d at a time, median until acknowledged: %.2f ms; unflushed %.2f ms%n",
                ticks, with[rounds / 2], without[rounds / 2]);
    }

    private static double millisToSend(RecordWriter writer, int ticks) {
        long start = System.nanoTime();
        for (int sent = 0; sent < ticks; sent++) {
            writer.send(new Tick("S" + sent % 100, Instant.EPOCH, 100.0, 1.0, null, null, null));
        }
        writer.flush();
        return (System.nanoTime() - start) / 1e6;
    }
}
