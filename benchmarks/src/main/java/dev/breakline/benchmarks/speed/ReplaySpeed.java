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
        Path large = write(scratch.resolve("large.csv"), 1_000, TICKS, TickTape.TICKS_PER_BAR);
        Path small = write(scratch.resolve("small.csv"), 1_000, TICKS / 10, TickTape.TICKS_PER_BAR);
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

    public static void reportManySymbols(Path scratch) throws Exception {
        long rows = 100_000L * 130;
        Path many = write(scratch.resolve("many.csv"), 100_000, rows, 1);
        Path few = write(scratch.resolve("few.csv"), 1_000, rows, 1);
        ReportLines.compare(
                "Replaying 100,000 symbols of 130 bars in a 2 GB heap",
                Fork.seconds(Main.class, "replay", many, "--bar=1m", "--out", scratch.resolve("out")),
                "as many bars of 1,000 symbols",
                Fork.seconds(Main.class, "replay", few, "--bar=1m", "--out", scratch.resolve("out")),
                "s");
    }

    /** The floor, in a fork: parses a file into ticks with the product's reader, and does no more. */
    public static void main(String[] args) {
        double[] sum = {0};
        TickReader.read(List.of(Path.of(args[0])), new ReadOptions(), tick -> sum[0] += tick.price(), reject -> {});
        System.out.println(sum[0]);
    }

    static Path write(Path file, int symbols, long ticks, int ticksPerBar) throws IOException {
        var tape = new TickTape("S", symbols);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("symbol,time,price,size\n");
            String time = "";
            for (long i = 0; i < ticks; i++) {
                Tick tick = tape.next(ticksPerBar);
                time = i % symbols == 0 ? Micros.toInstant(tick.time()).toString() : time;
                out.write(tick.symbol() + "," + time + "," + tick.price() + ",100\n");
            }
        }
        return file;
    }
}
