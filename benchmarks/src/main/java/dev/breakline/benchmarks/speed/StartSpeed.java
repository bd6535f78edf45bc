package dev.breakline.benchmarks.speed;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Short commands through the launcher, from its start to their exit. {@code BREAKLINE_BASELINE} names the launcher to take
 * turns with, such as an earlier release's; without it the comparison shows only the machine's noise.
 */
public final class StartSpeed {
    private static final int BARS = 10_000;
    private static final int ROUNDS = 7;

    private StartSpeed() {}

    public static void report(Path scratch) throws IOException, InterruptedException {
        String bars = write(scratch.resolve("daily.csv")).toString();
        compare(
                "Replaying 10,000 daily bars",
                "replay",
                bars,
                "--out",
                scratch.resolve("out").toString());
        compare("--version", "--version");
    }

    private static void compare(String what, String... arguments) throws IOException, InterruptedException {
        String launcher = System.getProperty("breakline.launcher");
        String baseline = System.getenv().getOrDefault("BREAKLINE_BASELINE", launcher);
        // The first run may build.
        seconds(launcher, arguments);
        seconds(baseline, arguments);
        var ours = new ReportLines.Sample();
        var theirs = new ReportLines.Sample();
        for (int round = 0; round < ROUNDS; round++) {
            ours.add(seconds(launcher, arguments));
            theirs.add(seconds(baseline, arguments));
        }
        ReportLines.compare(what, ours, baseline, theirs, "s");
    }

    static double seconds(String launcher, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(arguments));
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

    private static Path write(Path file) throws IOException {
        var random = new Random(1);
        double close = 100;
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("Date,Open,High,Low,Close,Volume\n");
            for (int day = 0; day < BARS; day++) {
                double open = close;
                close *= Math.exp(0.01 * random.nextGaussian());
                out.write(String.format(
                        Locale.ROOT,
                        "%s,%.4f,%.4f,%.4f,%.4f,1000%n",
                        LocalDate.of(1990, 1, 1).plusDays(day),
                        open,
                        Math.max(open, close),
                        Math.min(open, close),
                        close));
            }
        }
        return file;
    }
}
