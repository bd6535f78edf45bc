package dev.breakline.cli.internal.read;

import dev.breakline.cli.internal.read.source.Line;
import dev.breakline.cli.internal.read.source.Sources;
import dev.breakline.cli.internal.read.source.Text;
import dev.breakline.cli.internal.words.Figures;
import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.UsageException;
import dev.breakline.job.internal.parse.DecimalMark;
import dev.breakline.job.internal.parse.Numbers;
import dev.breakline.job.internal.parse.TimeParser;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads every numeric column of a delimited file into memory. */
public final class TableReader {
    private final Sheet sheet;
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

    private TableReader(Sheet sheet) {
        this.sheet = sheet;
        this.timing = Timing.find(sheet, false);
        List<Column> timeColumns = timing == null ? List.of() : timing.columns();
        // An unnamed first column that counts the rows is the index that pandas and R write.
        this.columns = sheet.columns.stream()
                .filter(column -> column.mayHoldNumbers() && !timeColumns.contains(column))
                .filter(column -> !(sheet.isNamed() && column.name().isEmpty() && column.isBookkeeping()))
                .toList();
        this.mark = DecimalMarks.find(sheet, columns);
        this.filter = new RowFilter(sheet);
        this.values = columns.stream().map(column -> DoubleStream.builder()).toList();
    }

    /**
     * Returns the table, and mentions what was left out on {@code notes}.
     *
     * @throws UsageException if the input is not one table with numbers in it, or is ambiguous or mostly bad
     */
    public static Table read(Path input, ReadOptions options, PrintWriter notes) {
        List<Table> tables = new ArrayList<>();
        Sources.forEach(List.of(input), source -> {
            var text = new Text(source, options.encoding);
            List<Line> sample = text.sample(options.skipLines);
            if (!tables.isEmpty() || JsonMessages.startIn(sample)) {
                throw source.unreadable("one table of delimited text, such as CSV, is needed");
            }
            var sheet = new Sheet(text, sample, options);
            if (sheet.columns.stream().noneMatch(column -> column.look() == Look.NUMBER)) {
                throw source.unreadable("it has no column of numbers");
            }
            tables.add(new TableReader(sheet).table(notes));
        });
        return tables.stream()
                .findFirst()
                .orElseThrow(() -> new UsageException(Printable.of(input + " holds no table")));
    }

    private Table table(PrintWriter notes) {
        sheet.forEach(this::add);
        if (badRows > rows || 2 * badCells > rows * columns.size()) {
            throw sheet.source.unreadable("most of it cannot be read; " + firstFault);
        }
        String name = Printable.of(sheet.source.name());
        if (badRows + badCells > 0) {
            notes.println(name + ": " + Figures.count(badRows, "row") + " left out and "
                    + Figures.count(badCells, "cell") + " taken as missing; " + firstFault);
        }
        List<Column> words = sheet.columns.stream()
                .filter(column -> column.look() == Look.WORD)
                .toList();
        if (!words.isEmpty()) {
            notes.println(name + ": left out as not numbers: " + Sheet.labels(words));
        }
        long[] stamps = times.build().toArray();
        int[] order = TimeOrder.of(stamps);
        return new Table(
                columns.stream()
                        .map(column ->
                                (column.group().isEmpty() ? "" : column.group() + " ") + Layout.seriesName(column))
                        .toList(),
                values.stream()
                        .map(column -> TimeOrder.arrange(column.build().toArray(), order))
                        .toList(),
                timing == null ? new long[0] : TimeOrder.arrange(stamps, order));
    }

    private void add(Row row) {
        if (row.isBlank() || !filter.keeps(row) || (sheet.isAside(row) && !Numbers.isMissing(row.cell(0)))) {
            return;
        }
        String misfit = sheet.misfit(row, true);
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
