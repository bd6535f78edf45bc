package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.FitException;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.series.PriceSeries;
import dev.breakline.ingest.internal.series.SeriesReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options and the output that all methods share. One that fits each series alone is a {@link SeriesCommand}. */
abstract class MethodCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The file or files to read.")
    List<Path> files;

    @Option(names = "--json", description = "Print one JSON line a series in place of the summary.")
    private boolean json;

    @Option(names = "--log", description = "Fit the natural logarithms of the values. The results are logarithms too.")
    private boolean log;

    @Option(names = "--plot", paramLabel = "FILE", description = "Draw the data and the fit in an .svg or .png file.")
    private @Nullable Path plot;

    @Mixin
    ReadOptions readOptions;

    @Spec
    private CommandSpec spec;

    /** Refuses wrong options before a file is read. */
    void checkOptions() {}

    /** Reads the input, fits it and hands each report to the output. */
    abstract void run(ReportPrinter output);

    @Override
    public final Integer call() {
        checkOptions();
        var output = new ReportPrinter(spec.commandLine().getOut(), notes(), json, plot);
        run(output);
        return output.finish();
    }

    /** Standard error. */
    final PrintWriter notes() {
        return spec.commandLine().getErr();
    }

    /** Reads the series as they are in the files, and refuses them all if one is longer than the method's limit. */
    final List<PriceSeries> readSeries(int mostValues) {
        List<PriceSeries> all = SeriesReader.read(files, readOptions, notes());
        if (all.isEmpty()) {
            throw new UsageException("There are no values to fit in " + files.get(0));
        }
        all.forEach(series -> requireAtMost(mostValues, series.values().length, "values in " + series.symbol()));
        return all;
    }

    /** Returns the series as it is to be fitted: its logarithms under {@code --log}, otherwise itself. */
    final PriceSeries transformed(PriceSeries series) {
        return new PriceSeries(series.symbol(), series.times(), transformed(series.values()));
    }

    /** Returns the values as they are to be fitted: their logarithms under {@code --log}, otherwise themselves. */
    final double[] transformed(double[] values) {
        if (!log) {
            return values;
        }
        double[] logs = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            if (values[i] <= 0) {
                throw new FitException("--log needs positive values, but the one at index %s is %s"
                        .formatted(i, SummaryText.number(values[i])));
            }
            logs[i] = Math.log(values[i]);
        }
        return logs;
    }

    /** Refuses an input that is larger than the method's stated limit. */
    final void requireAtMost(int limit, long size, String what) {
        if (size > limit) {
            throw new UsageException(String.format(
                    Locale.ROOT,
                    "There are %,d %s; 'fit %s' takes at most %,d",
                    size,
                    SummaryText.of(what),
                    spec.name(),
                    limit));
        }
    }

    /** Refuses an option outside its range. An option that was not given is null, and passes. */
    static void requireBetween(String option, @Nullable Integer value, int least, int most) {
        if (value != null && (value < least || value > most)) {
            throw new UsageException(
                    String.format(Locale.ROOT, "%s must be from %,d to %,d, not %d", option, least, most, value));
        }
    }
}
