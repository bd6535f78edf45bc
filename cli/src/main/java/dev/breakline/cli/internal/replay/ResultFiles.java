package dev.breakline.cli.internal.replay;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.breakline.cli.internal.export.KnownTable;
import dev.breakline.cli.internal.export.ResultTables;
import dev.breakline.cli.internal.export.TableFormat;
import dev.breakline.cli.internal.process.Handoff;
import dev.breakline.schemas.internal.RecordWriting;
import dev.breakline.topics.internal.ResultKind;
import dev.breakline.web.internal.report.ReportWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** A replay's files of JSON lines and its tables, and the tally of what went into them. */
final class ResultFiles implements AutoCloseable {
    private final Map<ResultKind, JsonGenerator> files = new EnumMap<>(ResultKind.class);
    private final Map<ResultKind, ResultTables> tables = new EnumMap<>(ResultKind.class);
    private final ResultCounts tally = new ResultCounts();
    private final KnownTable known;
    private final ReportWriter report;
    /** Writing costs half as much as the models, so it gets a thread of its own. */
    private final Handoff<SpecificRecord> toFiles = new Handoff<>(this::store);

    private final Path folder;

    ResultFiles(Path folder, TableFormat format) throws IOException {
        this.folder = folder;
        report = new ReportWriter(folder);
        known = new KnownTable(folder, format);
        for (ResultKind kind : ResultKind.values()) {
            var file = new BufferedOutputStream(Files.newOutputStream(folder.resolve(nameOf(kind))), 1 << 16);
            files.put(kind, RecordWriting.generator(file));
            tables.put(kind, new ResultTables(folder, kind, format));
        }
    }

    static String nameOf(ResultKind kind) {
        return kind + ".jsonl";
    }

    synchronized void write(SpecificRecord result) {
        toFiles.add(result);
    }

    /** How many symbols have a bar so far, roughly, without waiting for the writer. */
    int symbols() {
        return tally.symbols();
    }

    synchronized ResultCounts tally() {
        toFiles.flush();
        return tally;
    }

    /** Closes the files, and adds the summary and the report that is made of them all. */
    void finish(Summary summary, ZoneId zone) throws IOException {
        closeFiles();
        summary.write(folder.resolve("summary.json"));
        report.write(zone);
    }

    @Override
    public void close() throws IOException {
        try (report) {
            closeFiles();
        }
    }

    private void store(SpecificRecord result) {
        ResultKind kind = ResultKind.of(result);
        JsonGenerator file = Objects.requireNonNull(files.get(kind));
        try {
            RecordWriting.write(result, file);
            file.writeRaw('\n');
            Objects.requireNonNull(tables.get(kind)).write(result);
            known.write(result);
            report.add(result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        tally.add(result);
    }

    private synchronized void closeFiles() throws IOException {
        toFiles.close();
        for (JsonGenerator file : files.values()) {
            file.close();
        }
        for (ResultTables ofAKind : tables.values()) {
            ofAKind.close();
        }
        known.close();
        files.clear();
        tables.clear();
    }
}
