package dev.breakline.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;

/** A whole replay through the launcher, beside pandas reading the same CSV and making only the bars. */
public final class PandasSpeed {
    private static final long TICKS = 10_000_000;
    /** Gives each a thousand bars, so that every model is at work. */
    private static final int SYMBOLS = 100;

    private static final int ROUNDS = 5;
    private static final String BARS = """
            import sys, pandas
            ticks = pandas.read_csv(sys.argv[1], engine=sys.argv[2])
            minutes = pandas.to_datetime(ticks["time"], format="ISO8601").dt.floor("1min")
            windows = ticks.groupby(["symbol", minutes])
            bars = windows["price"].ohlc().join(windows["size"].sum())
            """;

    private PandasSpeed() {}

    public static void report(Path scratch) throws IOException, InterruptedException {
        try {
            StartSpeed.seconds("python3", "-c", "import pandas, pyarrow");
        } catch (IOException | IllegalStateException absent) {
            System.out.println("Skipped pandas: it needs a python3 with pandas and pyarrow");
            return;
        }
        String launcher = System.getProperty("breakline.launcher");
        String file = new TickTape("S", SYMBOLS)
                .write(scratch.resolve("ticks.csv"), TICKS, TickTape.TICKS_PER_BAR)
                .toString();
        String[] replay = {"replay", file, "--out", scratch.resolve("out").toString()};
        // The first run may build.
        StartSpeed.seconds(launcher, replay);
        var ours = new ReportLines.Sample();
        var usual = new ReportLines.Sample();
        var arrow = new ReportLines.Sample();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(StartSpeed.seconds(launcher, replay));
            usual.add(StartSpeed.seconds("python3", "-c", BARS, file, "c"));
            arrow.add(StartSpeed.seconds("python3", "-c", BARS, file, "pyarrow"));
        }
        ReportLines.compare("Replaying 10 million ticks", ours, "their bars in pandas", usual, "s");
        ReportLines.compare("Replaying 10 million ticks", ours, "with its pyarrow engine", arrow, "s");
    }
}
