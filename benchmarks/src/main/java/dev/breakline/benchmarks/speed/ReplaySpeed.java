package dev.breakline.benchmarks.speed;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;

/**
 * Whole replays through the launcher, from its start to their exit. {@code BREAKLINE_BASELINE} names the launcher to take
 * turns with, such as an earlier release's; without it the comparison shows only the machine's noise.
 */
public final class ReplaySpeed {
    private static final Instant FIRST_BAR = Instant.parse("1990-01-01T00:00:00Z");
    private static final int ROUNDS = 5;
    private static final long TICKS = 10_000_000;
    /** Gives each a thousand bars, so that every model is at work. */
    private static final int SYMBOLS = 100;

    private ReplaySpeed() {}

    public static void reportSmallFile(Path scratch) throws IOException, InterruptedException {
        Path file = scratch.resolve("daily.csv");
        writeBars(Files.newOutputStream(file), 1, 10_000, Duration.ofDays(1));
        compare("Replaying 10,000 daily bars", file, Map.of());
    }

    public static void reportBars(Path scratch) throws IOException, InterruptedException {
        Path file = scratch.resolve("bars.csv.gz");
        writeBars(new GZIPOutputStream(Files.newOutputStream(file)), 4, 125_000, Duration.ofMinutes(1));
        compare("Replaying 500,000 minute bars", file, Map.of());
    }

    public static void reportTicks(Path scratch) throws IOException, InterruptedException {
        Path file = new TickTape("S", SYMBOLS).write(scratch.resolve("ticks.csv"), TICKS, TickTape.TICKS_PER_BAR);
        Path script = Path.of(System.getProperty("breakline.launcher")).resolveSibling("benchmarks/minute-bars.py");
        Map<String, List<String>> peers = new LinkedHashMap<>();
        for (String peer : List.of("duckdb", "polars", "pandas")) {
            List<String> command = List.of("python3", script.toString(), peer, file.toString());
            try {
                seconds(command);
                peers.put("only their bars in " + peer, command);
            } catch (IOException | IllegalStateException absent) {
                System.out.println("Skipped " + peer + ", which python3 could not run");
            }
        }
        compare("Replaying 10 million ticks", file, peers);
    }

    private static void compare(String what, Path file, Map<String, List<String>> peers)
            throws IOException, InterruptedException {
        String launcher = System.getProperty("breakline.launcher");
        String baseline = System.getenv().getOrDefault("BREAKLINE_BASELINE", launcher);
        Map<String, List<String>> rivals = new LinkedHashMap<>(Map.of(baseline, replay(baseline, file)));
        rivals.putAll(peers);
        // The first run may build.
        seconds(replay(launcher, file));
        seconds(replay(baseline, file));
        var ours = new ReportLines.Sample();
        Map<String, ReportLines.Sample> theirs = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(seconds(replay(launcher, file)));
            for (Map.Entry<String, List<String>> rival : rivals.entrySet()) {
                theirs.computeIfAbsent(rival.getKey(), name -> new ReportLines.Sample())
                        .add(seconds(rival.getValue()));
            }
        }
        theirs.forEach((name, times) -> ReportLines.compare(what, ours, name, times, "s"));
    }

    private static List<String> replay(String launcher, Path file) {
        return List.of(
                launcher,
                "replay",
                file.toString(),
                "--out",
                file.resolveSibling("out").toString());
    }

    static double seconds(List<String> command) throws IOException, InterruptedException {
        long started = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed");
        }
        return (System.nanoTime() - started) / 1e9;
    }

    private static void writeBars(OutputStream file, int symbols, int bars, Duration width) throws IOException {
        var random = new Random(1);
        double spread =
                0.01 * Math.sqrt((double) width.toMinutes() / Duration.ofDays(1).toMinutes());
        double[] closes = new double[symbols];
        Arrays.fill(closes, 100);
        try (Writer out = new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8))) {
            out.write("symbol,time,open,high,low,close,volume\n");
            for (int row = 0; row < symbols * bars; row++) {
                double open = closes[row % symbols];
                double close = open * Math.exp(spread * random.nextGaussian());
                closes[row % symbols] = close;
                out.write(String.format(
                        Locale.ROOT,
                        "S%d,%s,%.4f,%.4f,%.4f,%.4f,%d%n",
                        row % symbols,
                        FIRST_BAR.plus(width.multipliedBy(row / symbols)),
                        open,
                        Math.max(open, close),
                        Math.min(open, close),
                        close,
                        1 + random.nextInt(1_000)));
            }
        }
    }
}
