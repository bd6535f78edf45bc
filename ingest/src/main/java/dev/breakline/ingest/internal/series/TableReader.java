package dev.breakline.ingest.internal.series;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.file.JsonMessages;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.SourceText;
import dev.breakline.ingest.internal.source.Sources;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.DecimalMarks;
import dev.breakline.ingest.internal.table.DelimitedText;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.RowFilter;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.format.BinaryTables;
import dev.breakline.ingest.internal.table.time.Timing;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.ingest.internal.value.TimeParser;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads every numeric column of a table into memory. */
public final class TableReader {
    private static final String ONE_TABLE = "one table is needed: CSV, Parquet or a workbook's sheet";

    private final SampledTable table;
    private final @Nullable Timing timing;
    private final List<Column> columns;
    private final DecimalMark mark;
    private final RowFilter filter;
    private final List<DoubleStream.Builder> values;
    private final LongStream.Builder times = LongStream.builder();
    private long rows;
    private long badRows;
    private long badCells;
    private String firstFault = "";

    private TableReader(SampledTable table) {
        this.table = table;
        this.timing = Timing.find(table, false);
        List<Column> timeColumns = timing == null ? List.of() : timing.columns();
        // An unnamed first column that counts the rows is the index that pandas and R write.
        this.columns = table.columns.stream()
                .filter(column -> column.mayHoldNumbers() && !timeColumns.contains(column))
                .filter(column -> !(table.isNamed() && column.name().isEmpty() && column.isBookkeeping()))
                .toList();
        if (timing != null
                && !columns.isEmpty()
                && Set.copyOf(timing.forSeries(table, columns)).size() > 1) {
            throw table.source.unreadable("its series have dates of their own, so its rows are not of one time each:"
                    + " join them on one column of dates, or give --date-column");
        }
        this.mark = DecimalMarks.find(table, columns);
        this.filter = new RowFilter(table);
        this.values = columns.stream().map(column -> DoubleStream.builder()).toList();
    }

    /**
     * Returns the table, and mentions what was left out on {@code notes}.
     *
     * @throws UsageException if the input is not one table with numbers in it, or is ambiguous or mostly bad
     */
    public static NumberTable read(Path input, ReadOptions options, PrintWriter notes) {
        List<NumberTable> tables = new ArrayList<>();
        Sources.forEach(List.of(input), source -> {
            if (!BinaryTables.forEach(source, options, (table, sheet) -> add(table, tables, notes))) {
                var text = new SourceText(source, options.encoding);
                List<Line> sample = text.sample(options.skipLines);
                if (JsonMessages.startIn(sample)) {
                    throw source.unreadable(ONE_TABLE);
                }
                add(new SampledTable(new DelimitedText(text, sample, options), options), tables, notes);
            }
        });
        return tables.stream()
                .findFirst()
                .orElseThrow(() -> new UsageException(Printable.of(input + " holds no table")));
    }

    private static void add(SampledTable table, List<NumberTable> tables, PrintWriter notes) {
        if (!tables.isEmpty()) {
            throw table.source.unreadable(ONE_TABLE);
        }
        if (table.columns.stream().noneMatch(column -> column.kind() == CellKind.NUMBER)) {
            throw table.source.unreadable("it has no column of numbers");
        }
        tables.add(new TableReader(table).numbers(notes));
    }

    private NumberTable numbers(PrintWriter notes) {
        table.forEach(this::add);
        if (badRows > rows || 2 * badCells > rows * columns.size()) {
            throw table.source.unreadable("most of it cannot be read; " + firstFault);
        }
        String name = Printable.of(table.source.name());
        if (badRows + badCells > 0) {
            notes.println(name + ": " + Plural.count(badRows, "row") + " left out and " + Plural.count(badCells, "cell")
                    + " taken as missing; " + firstFault);
        }
        List<Column> words = table.columns.stream()
                .filter(column -> column.kind() == CellKind.WORD)
                .toList();
        if (!words.isEmpty()) {
            notes.println(name + ": left out as not numbers: " + SampledTable.labels(words));
        }
        long[] stamps = times.build().toArray();
        int[] order = TimeOrder.of(stamps);
        return new NumberTable(
                columns.stream()
                        .map(column -> (column.group().isEmpty() ? "" : column.group() + " ") + column.seriesName())
                        .toList(),
                values.stream()
                        .map(column -> TimeOrder.arrange(column.build().toArray(), order))
                        .toList(),
                timing == null ? new long[0] : TimeOrder.arrange(stamps, order));
    }

    private void add(Row row) {
        if (row.isBlank() || filter.objection(row) != null || (table.isAside(row) && !Numbers.isMissing(row.cell(0)))) {
            return;
        }
        String misfit = table.misfit(row, true);
        long time = timing == null ? 0 : timing.time(row, "");
        if (misfit != null || time == TimeParser.INVALID) {
            badRows++;
            notice(row, misfit != null ? misfit : "its time cannot be read");
            return;
        }
        rows++;
        times.add(time);
        for (int i = 0; i < columns.size(); i++) {
            String cell = row.cell(columns.get(i).index());
            double value = Numbers.parseSize(cell, mark);
            if (Double.isNaN(value) && !Numbers.isMissing(cell)) {
                badCells++;
                notice(row, Printable.quote(cell) + " is not a number");
            }
            values.get(i).add(value);
        }
    }

    private void notice(Row row, String fault) {
        firstFault = firstFault.isEmpty() ? "line " + row.line() + ": " + fault : firstFault;
    }
}
