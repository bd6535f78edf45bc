package dev.breakline.benchmarks.speed;

import dev.breakline.cli.Main;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The whole {@code replay} command on a large CSV, from the JVM's start to its exit, report included. */
public final class ReplaySpeed {
    private static final long TICKS = 40_000_000;
    private static final int ROUNDS = 3;

    private ReplaySpeed() {}

    public static void report(Path scratch) throws Exception {
        Path large = write(scratch.resolve("large.csv"), TICKS);
        Path small = write(scratch.resolve("small.csv"), TICKS / 10);
        var parsing = new ReportLines.Sample();
        var replay = new ReportLines.Sample();
        var smallReplay = new ReportLines.Sample();
        for (int round = 0; round < ROUNDS; round++) {
            parsing.add(Fork.seconds(ReplaySpeed.class, large));
            replay.add(Fork.seconds(Main.class, "replay", large, "--out", scratch.resolve("out")));
            smallReplay.add(Fork.seconds(Main.class, "replay", small, "--out", scratch.resolve("out")));
        }
        ReportLines.compare("Replaying 40 million ticks", replay, "only parsing them", parsing, "s");
        ReportLines.compare("Replaying 40 million ticks", replay, "4 million", smallReplay, "s");
    }

    /** The floor, in a fork: parses a file into ticks with the product's reader, and does no more. */
    public static void main(String[] args) {
        double[] sum = {0};
        TickReader.read(List.of(Path.of(args[0])), new ReadOptions(), tick -> sum[0] += tick.price(), reject -> {});
        System.out.println(sum[0]);
    }

    private static Path write(Path file, long ticks) throws IOException {
        var tape = new TickTape("S", 1_000);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("symbol,time,price,size\n");
            String time = "";
            for (long i = 0; i < ticks; i++) {
                Tick tick = tape.next(TickTape.TICKS_PER_BAR);
                time = i % 1_000 == 0 ? Micros.toInstant(tick.time()).toString() : time;
                out.write(tick.symbol() + "," + time + "," + tick.price() + ",100\n");
            }
        }
        return file;
    }
}
