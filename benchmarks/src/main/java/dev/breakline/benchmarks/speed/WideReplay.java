package dev.breakline.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The same number of bars replayed as many symbols and as few, through the launcher, report included. */
public final class WideReplay {
    private static final long ROWS = 100_000L * 130;

    private WideReplay() {}

    public static void report(Path scratch) throws IOException, InterruptedException {
        ReportLines.compare(
                "Replaying 100,000 symbols of 130 bars in a 2 GB heap",
                seconds(scratch, 100_000),
                "as many bars of 1,000 symbols",
                seconds(scratch, 1_000),
                "s");
    }

    private static double seconds(Path scratch, int symbols) throws IOException, InterruptedException {
        Path bars = new TickTape("S", symbols).write(scratch.resolve("bars.csv"), ROWS, 1);
        String launcher = System.getProperty("breakline.launcher");
        // It may build.
        ReplaySpeed.seconds(List.of(launcher, "--version"));
        return ReplaySpeed.seconds(List.of(
                "env", "JAVA_OPTS=-Xmx2g", launcher, "replay", bars.toString(), "--out=" + scratch.resolve("out")));
    }
}
