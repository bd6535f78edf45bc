package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import dev.breakline.ingest.internal.source.Sources;
import dev.breakline.ingest.internal.table.DelimitedText;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.format.BinaryTables;
import dev.breakline.schemas.Reject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams the ticks of files, in file order and bounded memory. */
public final class TickReader {
    private static final String AVRO_MAGIC = "Obj\001";

    private final ReadOptions options;
    private final Consumer<Tick> ticks;
    private final Consumer<Reject> rejects;
    private final boolean needsTimes;
    private final RecentTicks recent = new RecentTicks();
    private @Nullable FileTally current;

    /** Unless it {@code needsTimes}, the ticks of a table with none have {@link TableTicks#NO_TIME}. */
    public TickReader(ReadOptions options, Consumer<Tick> ticks, Consumer<Reject> rejects, boolean needsTimes) {
        this.options = options;
        this.ticks = ticks;
        this.rejects = rejects;
        this.needsTimes = needsTimes;
    }

    /**
     * Reads each input and returns one report a file. "-" is standard input, and a folder or an archive is its files.
     * A tick has a usable symbol and a finite price and size, and its position is its line.
     *
     * @throws UsageException if a file is unreadable, ambiguous or mostly bad, or if there is no tick at all
     */
    public static List<ReadReport> read(
            List<Path> inputs, ReadOptions options, Consumer<Tick> ticks, Consumer<Reject> rejects) {
        return new TickReader(options, ticks, rejects, true).read(inputs, report -> {});
    }

    /** The same, telling {@code onFile} of the end of each file. */
    public List<ReadReport> read(List<Path> inputs, Consumer<ReadReport> onFile) {
        var symbols = new FileSymbols(inputs, options, this::span);
        List<ReadReport> reports = new ArrayList<>();
        Sources.forEach(inputs, source -> {
            ReadReport report = read(source, symbols.of(source));
            reports.add(report);
            onFile.accept(report);
        });
        requireTicks(reports);
        return reports;
    }

    /** Whether the rows so far of the file that is being read are bars. */
    public boolean seemsToHoldBars() {
        return current != null && current.holdsBars();
    }

    /** Reads one source, with the {@code symbol} for rows that name none. */
    ReadReport read(Source source, String symbol) throws IOException {
        var tally = new FileTally(source, options, ticks, rejects);
        current = tally;
        var file = new FileReading(source, options, symbol, needsTimes, tally, recent);
        if (source.head().startsWith(AVRO_MAGIC)) {
            MessageTicks.readAvro(file);
        } else if (!BinaryTables.forEach(
                source, options, (table, sheet) -> TableTicks.read(table, file.named(Objects.toString(sheet, ""))))) {
            var text = new SourceText(source, options.encoding);
            List<Line> sample = text.sample(options.skipLines);
            if (JsonMessages.startIn(sample)) {
                new JsonFile(file, text, sample).read();
            } else {
                TableTicks.read(new SampledTable(new DelimitedText(text, sample, options), options), file);
            }
            tally.note("encoding", text.encoding().describe());
        }
        return tally.finish();
    }

    private FileSymbols.@Nullable Span span(Path file) {
        var times = new LongSummaryStatistics();
        var prices = new DoubleSummaryStatistics();
        Consumer<Tick> measure = tick -> {
            times.accept(tick.time());
            prices.accept(tick.price());
        };
        Sources.forEach(
                List.of(file),
                source -> new TickReader(options, measure, reject -> {}, needsTimes).read(source, "unnamed"));
        return times.getCount() == 0
                ? null
                : new FileSymbols.Span(times.getMin(), times.getMax(), prices.getMin(), prices.getMax());
    }

    private static void requireTicks(List<ReadReport> reports) {
        if (reports.stream().anyMatch(report -> report.ticks() > 0)) {
            return;
        }
        long missing = reports.stream().mapToLong(ReadReport::missing).sum();
        long skipped = reports.stream().mapToLong(ReadReport::skipped).sum();
        String cause = missing > 0
                ? "every price is missing"
                : skipped > 0 ? "every row or message is about something else" : "it is empty, or has no rows of data";
        throw new UsageException(Printable.of(
                        reports.size() == 1 ? reports.get(0).source() : "the input") + " holds no prices: " + cause);
    }
}
