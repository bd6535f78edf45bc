package dev.breakline.benchmarks.speed;

import dev.breakline.cli.Main;
import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a market costs a replay, in processor time: as many bars shared by 5,000 members, by 500, and by no market. */
public final class MarketSpeed {
    private static final int BARS = 1_500_000;
    private static final int ROUNDS = 3;
    private static final String MARKET = "--market=ALL=*";

    private MarketSpeed() {}

    public static void report(Path scratch) throws Exception {
        Path many = write(scratch.resolve("many.csv"), 5_000);
        Path few = write(scratch.resolve("few.csv"), 500);
        var large = new ReportLines.Sample();
        var small = new ReportLines.Sample();
        var none = new ReportLines.Sample();
        for (int round = 0; round < ROUNDS; round++) {
            large.add(processorSeconds(scratch, many, MARKET));
            small.add(processorSeconds(scratch, few, MARKET));
            none.add(processorSeconds(scratch, many, "--parallelism=1"));
        }
        ReportLines.compare("1.5 million bars of a market of 5,000", large, "of one of 500", small, "s of CPU");
        ReportLines.compare("The same", large, "of 5,000 symbols alone", none, "s of CPU");
    }

    /** In a fork: runs a command, and leaves its processor time in the file named first. */
    public static void main(String[] args) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            long millis = ProcessHandle.current()
                    .info()
                    .totalCpuDuration()
                    .orElseThrow()
                    .toMillis();
            try {
                Files.writeString(Path.of(args[0]), String.valueOf(millis / 1e3));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        Main.main(Arrays.copyOfRange(args, 1, args.length));
    }

    private static double processorSeconds(Path scratch, Path bars, String option) throws Exception {
        Path time = scratch.resolve("time");
        Fork.seconds(MarketSpeed.class, time, "replay", bars, "--bar=1m", "--out", scratch.resolve("out"), option);
        return Double.parseDouble(Files.readString(time));
    }

    private static Path write(Path file, int symbols) throws IOException {
        var tape = new TickTape("S", symbols);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("symbol,time,price\n");
            for (int bar = 0; bar < BARS; bar++) {
                Tick tick = tape.next(1);
                out.write(tick.symbol() + "," + Micros.toInstant(tick.time()) + "," + tick.price() + "\n");
            }
        }
        return file;
    }
}
