package dev.breakline.cli.internal.read;

import dev.breakline.cli.internal.read.source.Line;
import dev.breakline.cli.internal.read.source.Source;
import dev.breakline.cli.internal.read.source.Sources;
import dev.breakline.cli.internal.read.source.Text;
import dev.breakline.job.internal.Arrival.Tick;
import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.UsageException;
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

    static ReadReport read(
            Source source, ReadOptions options, Consumer<Tick> ticks, Consumer<Reject> rejects, boolean needsTimes)
            throws IOException {
        var tally = new Tally(source, options, ticks, rejects);
        if (source.head().startsWith(AVRO_MAGIC)) {
            new MessageTicks(source, options, tally).readAvro();
            return tally.finish();
        }
        var text = new Text(source, options.encoding);
        List<Line> sample = text.sample(options.skipLines);
        if (JsonMessages.startIn(sample)) {
            new MessageTicks(source, options, tally).readJson(text);
        } else {
            var sheet = new Sheet(text, sample, options);
            if (!sheet.columns.isEmpty()) {
                new TableTicks(sheet, text.encoding(), tally, needsTimes).read();
            }
        }
        tally.note("encoding", text.encoding().describe());
        return tally.finish();
    }

    static void requireTicks(List<ReadReport> reports) {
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
