package dev.breakline.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code watch} takes of a machine while the market is quiet, by Linux's own counts. It runs at default settings
 * with a webhook, and so does the launcher that {@code BREAKLINE_BASELINE} names, at the same time.
 */
public final class IdleCost implements AutoCloseable {
    private static final Duration SETTLING = Duration.ofMinutes(5);

    /** Whole bars. */
    private static final Duration MEASURED = Duration.ofMinutes(3);

    /** A generous guess at what Coinbase's rate limit allows. */
    private static final Duration HISTORY_OF_ONE = Duration.ofSeconds(1);

    /** Enough to fill the models' windows. */
    private static final int BARS_OF_HISTORY = 900;

    private static final int MOST_FALLS = 15;
    private static final Duration BETWEEN_FALLS = Duration.ofSeconds(7);

    private final String launcher;
    private final Path output;
    private final TimedWebhook webhook = new TimedWebhook();
    private final Process process;
    private Duration cpuBefore = Duration.ZERO;
    private long bytesBefore;

    private IdleCost(String launcher, Path scratch, List<String> arguments) throws IOException {
        this.launcher = launcher;
        Path folder = Files.createTempDirectory(scratch, "watch");
        output = folder.resolve("output");
        List<String> command = new ArrayList<>(List.of(launcher, "watch", "--history=" + BARS_OF_HISTORY));
        command.addAll(List.of("--port=0", "--broker-port=0", "--metrics-port=0", "--webhook=" + webhook.url()));
        command.addAll(arguments);
        process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
    }

    public static void report(Path scratch) throws Exception {
        report(scratch, 3, 1);
        report(scratch, 200, 2);
    }

    private static void report(Path scratch, int instruments, int secondsBetweenTrades) throws Exception {
        List<String> launchers = new ArrayList<>(List.of(System.getProperty("breakline.launcher")));
        Optional.ofNullable(System.getenv("BREAKLINE_BASELINE")).ifPresent(launchers::add);
        List<IdleCost> watches = new ArrayList<>();
        try (var venue = new QuietVenue(instruments, secondsBetweenTrades)) {
            for (String launcher : launchers) {
                watches.add(new IdleCost(launcher, scratch, venue.arguments()));
            }
            Thread.sleep(SETTLING.plus(HISTORY_OF_ONE.multipliedBy(instruments)).toMillis());
            Instant start = Instant.now();
            for (IdleCost watch : watches) {
                watch.bytesBefore = watch.count("io", "write_bytes");
                watch.cpuBefore = watch.cpu();
            }
            Thread.sleep(MEASURED.toMillis());
            System.out.printf("%d instruments, each with a trade every %d s:%n", instruments, secondsBetweenTrades);
            for (IdleCost watch : watches) {
                watch.print(Duration.between(start, Instant.now()));
            }
            timeFlashes(venue, Math.min(instruments, MOST_FALLS), watches);
        } finally {
            watches.forEach(IdleCost::close);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        webhook.close();
    }

    private static void timeFlashes(QuietVenue venue, int falls, List<IdleCost> watches) throws InterruptedException {
        Map<String, Long> raisedAt = new HashMap<>();
        for (int product = 0; product < falls; product++) {
            Instant secondTrade = venue.fall(product);
            raisedAt.put(
                    QuietVenue.symbol(product),
                    System.nanoTime()
                            + Duration.between(Instant.now(), secondTrade).toNanos());
            Thread.sleep(BETWEEN_FALLS.toMillis());
        }
        for (IdleCost watch : watches) {
            var millis = new ReportLines.Sample();
            raisedAt.forEach((symbol, raised) ->
                    millis.add((watch.webhook.flashes.getOrDefault(symbol, Long.MAX_VALUE) - (double) raised) / 1e6));
            System.out.printf(
                    Locale.ROOT,
                    "  %s: from the trade to its flash at the webhook, of %d falls: median %,.0f ms, most %,.0f ms%n",
                    watch.launcher,
                    falls,
                    millis.quantile(0.5),
                    millis.quantile(0.99));
        }
    }

    private void print(Duration took) throws IOException {
        double days = (double) took.toMillis() / Duration.ofDays(1).toMillis();
        System.out.printf(
                Locale.ROOT,
                "  %s: %.1f%% of a core, %d threads, %.1f GB written a day%n",
                launcher,
                100.0 * cpu().minus(cpuBefore).toMillis() / took.toMillis(),
                count("status", "Threads"),
                (count("io", "write_bytes") - bytesBefore) / 1e9 / days);
    }

    private Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private long count(String file, String name) throws IOException {
        if (!process.isAlive()) {
            throw new IllegalStateException("watch ended with: " + Files.readString(output));
        }
        return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), file)).stream()
                .filter(line -> line.startsWith(name + ":"))
                .mapToLong(
                        line -> Long.parseLong(line.substring(name.length() + 1).strip()))
                .findFirst()
                .orElseThrow();
    }
}
