package dev.breakline.cli.internal.fit;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.breakline.analytics.FitException;
import dev.breakline.cli.internal.plot.Panel;
import dev.breakline.cli.internal.plot.Plot;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;

/** Prints reports as they come, and draws them at the end. */
final class ReportPrinter {
    private static final int MOST_PANELS = 12;
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean json;
    private final @Nullable Plot plot;
    private final List<Panel> panels = new ArrayList<>();
    private int printed;
    private boolean failed;

    ReportPrinter(PrintWriter out, PrintWriter err, boolean json, @Nullable Path plotFile) {
        this.out = out;
        this.err = err;
        this.json = json;
        this.plot = plotFile == null ? null : new Plot(plotFile);
    }

    /** Prints a fit's reports, or why there are none. A failure sets the exit status but stops nothing. */
    void attempt(String symbol, Supplier<List<Report>> fit) {
        try {
            fit.get().forEach(this::print);
        } catch (FitException failure) {
            err.println(SummaryText.of("breakline: " + symbol + ": " + failure.getMessage()));
            failed = true;
        }
    }

    private void print(Report report) {
        if (json) {
            try {
                JSON.writeValue(out, report.fields());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            out.println();
        } else {
            if (printed > 0) {
                out.println();
            }
            report.summary().forEach(out::println);
        }
        printed++;
        if (plot != null && panels.size() < MOST_PANELS) {
            panels.add(report.panel());
        }
    }

    /** Writes the plot, and returns the exit status. */
    int finish() {
        if (plot != null && !panels.isEmpty()) {
            plot.write(panels);
            if (printed > panels.size()) {
                err.println("The plot shows the first " + panels.size() + " of " + printed + " series.");
            }
        }
        return failed ? ExitCode.USAGE : ExitCode.OK;
    }
}
