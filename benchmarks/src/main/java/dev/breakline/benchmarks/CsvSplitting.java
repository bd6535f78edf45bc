package dev.breakline.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvReader.CsvReaderBuilder;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.LineStream;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import dev.breakline.ingest.internal.table.DelimitedText;
import dev.breakline.ingest.internal.table.Row;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** {@code benchmarks/run csv-splitting}: the reader's splitting of CSV beside FastCSV's, in CPU time and rows kept. */
public final class CsvSplitting {
    private static final int ROWS = 500_000;
    private static final int ROUNDS = 12;
    private static final int WIDTH = 4;
    private static final CsvReaderBuilder FAST_CSV =
            CsvReader.builder().missingFieldStrategy(FieldMismatchStrategy.IGNORE);

    /** Counts the whole rows of a file. */
    private interface Splitter {
        long rows(InputStream file) throws IOException;
    }

    private CsvSplitting() {}

    public static void main(String[] args) throws IOException {
        report("Breakline", CsvSplitting::own);
        report("FastCSV, the whole file", CsvSplitting::wholeFile);
        report("FastCSV, a line at a time", CsvSplitting::byLine);
    }

    private static void report(String name, Splitter splitter) throws IOException {
        byte[] clean = file(-1);
        var clock = ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long started = clock.getCurrentThreadCpuTime();
            long rows = splitter.rows(new ByteArrayInputStream(clean));
            least = Math.min(least, (clock.getCurrentThreadCpuTime() - started) / rows);
        }
        long kept = splitter.rows(new ByteArrayInputStream(file(ROWS / 2)));
        System.out.printf(Locale.ROOT, "%s: %d ns a row; one stray quote loses %,d rows%n", name, least, ROWS - kept);
    }

    private static long own(InputStream file) throws IOException {
        SourceText text = text(file);
        long[] rows = {0};
        new DelimitedText(text, text.sample(0), new ReadOptions()).read(1, row -> {
            rows[0] += row.cells().size() == WIDTH ? 1 : 0;
            return false;
        });
        return rows[0];
    }

    private static long wholeFile(InputStream file) {
        return FAST_CSV.ofCsvRecord(file).stream()
                .filter(row -> row.getFieldCount() == WIDTH)
                .count();
    }

    // In the reader's place: the same lines, cells without padding, and a row that keeps its text for a reject.
    private static long byLine(InputStream file) throws IOException {
        LineStream lines = text(file).lines();
        long rows = 0;
        for (Line line = lines.next(); line != null; line = lines.next()) {
            List<String> cells =
                    new ArrayList<>(FAST_CSV.ofSingleCsvRecord(line.text()).getFields());
            cells.replaceAll(String::trim);
            rows += new Row(cells, line.number(), line.text(), null).cells().size() == WIDTH ? 1 : 0;
        }
        return rows;
    }

    private static SourceText text(InputStream file) throws IOException {
        return new SourceText(new Source("file", file, null, false), null);
    }

    private static byte[] file(int strayQuoteAt) {
        var text = new StringBuilder();
        for (int row = 0; row < ROWS; row++) {
            text.append(row == strayQuoteAt ? "\"S" : "S").append(row % 1000).append(',');
            text.append(Instant.ofEpochMilli(1_704_067_200_000L + 7L * row)).append(',');
            text.append(100 + row % 997 / 4.0).append(",100\n");
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
