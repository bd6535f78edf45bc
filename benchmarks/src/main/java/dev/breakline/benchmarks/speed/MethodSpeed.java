package dev.breakline.benchmarks.speed;

import dev.breakline.analytics.steps.Atom;
import dev.breakline.analytics.steps.StepFitter;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Each method beside its peer; a ratio is how many times as fast Breakline is. */
public final class MethodSpeed {
    private static final String UNIT = "microseconds";
    /** Prints the mean microseconds of a fit over the series on standard input, after one fit to warm up. */
    private static final String R_TIMER = """
            suppressMessages(library(%s)); set.seed(1)
            series <- lapply(strsplit(readLines(file("stdin")), " "), as.numeric)
            fit <- function(y) { x <- seq_along(y); suppressWarnings(try(capture.output(m <- %s), silent = TRUE)) }
            invisible(fit(series[[1]]))
            cat(system.time(for (y in series) fit(y))[["elapsed"]] / length(series) * 1e6)""";

    private MethodSpeed() {}

    public static void report() throws Exception {
        ReportLines.compare(
                "Thresholded Random Cut Forest, a point",
                jmh("randomCutForest"),
                "the default models, a bar",
                jmh("models"),
                UNIT);
        ReportLines.compare(
                "Every interval of 100,000 values",
                everyInterval(SampleSeries.staircase()),
                "the best atom",
                jmh("bestAtom"),
                UNIT);
        String segmented = "segmented(lm(y ~ x), npsi = %d)".formatted(MethodBenchmarks.KNOTS - 2);
        besideR("segmented", segmented, SampleSeries.polylines(MethodBenchmarks.KNOTS), "joinPoints");
        besideR("forecast", "auto.arima(y, d = 0)", SampleSeries.armaPaths(), "sparseArma");
    }

    private static double jmh(String benchmark) throws RunnerException {
        var options = new OptionsBuilder()
                .include(MethodBenchmarks.class.getName() + "." + benchmark + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MICROSECONDS)
                .forks(1)
                // The JVM's defaults, since the launcher's flags were not chosen for the peer.
                .jvmArgs("-Xmx2g")
                .warmupIterations(5)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(4)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .build();
        return new Runner(options).runSingle().getPrimaryResult().getScore();
    }

    // One run takes seconds, which is warm-up enough.
    private static double everyInterval(double[] values) {
        long started = System.nanoTime();
        double[] sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        double best = 0;
        int bestFrom = 0;
        for (int from = 0; from < values.length; from++) {
            for (int to = from + 1; to <= values.length; to++) {
                double sum = sums[to] - sums[from];
                if (sum * sum > best * (to - from)) {
                    best = sum * sum / (to - from);
                    bestFrom = from;
                }
            }
        }
        double micros = (System.nanoTime() - started) / 1e3;
        Atom fast = new StepFitter()
                .withPlain(true)
                .withAtoms(1)
                .fit(values)
                .atoms()
                .get(0);
        if (fast.from() != bestFrom) {
            throw new IllegalStateException("The two searches disagree");
        }
        return micros;
    }

    private static void besideR(String library, String call, List<double[]> series, String benchmark)
            throws InterruptedException, RunnerException {
        try {
            Process r = new ProcessBuilder(
                            "Rscript", "-e", R_TIMER.formatted(library, call).replace('\n', ';'))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (Writer in = r.outputWriter(StandardCharsets.UTF_8)) {
                for (double[] values : series) {
                    in.write(Arrays.stream(values)
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(" ", "", "\n")));
                }
            }
            String printed = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (r.waitFor() != 0) {
                throw new IOException("R failed");
            }
            ReportLines.compare("R's " + call, Double.parseDouble(printed), benchmark, jmh(benchmark), UNIT);
        } catch (IOException absent) {
            System.out.println("Skipped " + benchmark + ": it needs Rscript with the package " + library);
        }
    }
}
