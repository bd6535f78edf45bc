package dev.breakline.benchmarks.speed;

import dev.breakline.cli.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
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
        Path many = new TickTape("S", 5_000).write(scratch.resolve("many.csv"), BARS, 1);
        Path few = new TickTape("S", 500).write(scratch.resolve("few.csv"), BARS, 1);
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
}
