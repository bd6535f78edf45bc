package dev.breakline.ingest.internal.file;

import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.common.UsageException;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import dev.breakline.ingest.internal.source.Sources;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import dev.breakline.schemas.Reject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Streams the ticks of files, in file order and bounded memory. */
public final class TickReader {
    private static final String AVRO_MAGIC = "Obj\001";

    private TickReader() {}

    /**
     * Reads each input and returns one report a file. "-" is standard input, and a folder or an archive is its files.
     * A tick has a usable symbol and a finite price and size, and its position is its line.
     *
     * @throws UsageException if a file is unreadable, ambiguous or mostly bad, or if there is no tick at all
     */
    public static List<ReadReport> read(
            List<Path> inputs, ReadOptions options, Consumer<Tick> ticks, Consumer<Reject> rejects) {
        List<ReadReport> reports = new ArrayList<>();
        Sources.forEach(inputs, source -> reports.add(read(source, options, ticks, rejects, true)));
        requireTicks(reports);
        return reports;
    }

    public static ReadReport read(
            Source source, ReadOptions options, Consumer<Tick> ticks, Consumer<Reject> rejects, boolean needsTimes)
            throws IOException {
        var tally = new FileTally(source, options, ticks, rejects);
        if (source.head().startsWith(AVRO_MAGIC)) {
            new MessageTicks(source, options, tally).readAvro();
            return tally.finish();
        }
        var text = new SourceText(source, options.encoding);
        List<Line> sample = text.sample(options.skipLines);
        if (JsonMessages.startIn(sample)) {
            new MessageTicks(source, options, tally).readJson(text);
        } else {
            var table = new SampledTable(text, sample, options);
            if (!table.columns.isEmpty()) {
                new TableTicks(table, text.encoding(), tally, needsTimes).read();
            }
        }
        tally.note("encoding", text.encoding().describe());
        return tally.finish();
    }

    public static void requireTicks(List<ReadReport> reports) {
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
