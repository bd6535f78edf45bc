package dev.breakline.cli.internal.read;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.file.ReadReport;
import dev.breakline.ingest.internal.file.RejectNotes;
import dev.breakline.ingest.internal.file.TickCsv;
import dev.breakline.ingest.internal.file.TickReader;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.job.internal.config.ConfigFile;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code breakline read}. */
@Command(
        name = "read",
        description = "Prints the ticks of files as they are understood, as CSV, and says how they were read.")
public final class ReadCommand implements Runnable {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV, Parquet, .xlsx, JSON or Avro, packed or not; a folder; or - for standard input.")
    private List<Path> files;

    @Option(names = "--ohlc", description = "Also print the open, high and low of bars.")
    private boolean withRange;

    @Mixin
    final ConfigFile config = new ConfigFile();

    @Mixin
    private final ReadOptions options = new ReadOptions();

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        boolean live = files.stream().anyMatch(file -> !Files.isRegularFile(file) && !Files.isDirectory(file));
        var printer = new Printer(spec.commandLine().getOut(), live);
        List<ReadReport> reports;
        try {
            reports = TickReader.read(files, options, printer::print, new RejectNotes(err)::add);
        } catch (OutputClosed e) {
            return;
        } finally {
            printer.flush();
        }
        reports.forEach(report -> report.notes().forEach(err::println));
    }

    /** Whoever was reading has seen enough, as {@code head} soon has. */
    private static final class OutputClosed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final class Printer {
        private static final int BATCH_CHARS = 1 << 15;

        private final PrintWriter out;
        private final boolean live;
        private final StringBuilder batch = new StringBuilder();
        private boolean started;

        Printer(PrintWriter out, boolean live) {
            this.out = out;
            this.live = live;
        }

        void print(Tick tick) {
            if (!started) {
                batch.append(TickCsv.header(withRange));
                started = true;
            }
            TickCsv.append(batch, tick, withRange);
            if (live || batch.length() > BATCH_CHARS) {
                flush();
                if (out.checkError()) {
                    throw new OutputClosed();
                }
            }
        }

        void flush() {
            out.append(batch).flush();
            batch.setLength(0);
        }
    }
}
