package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.ingest.internal.value.TimeParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a format's own reader has split, and can give again.
 *
 * @param rows gives each row in turn, until the predicate is true of one
 */
public record DecodedGrid(
        Source source,
        String describe,
        @Nullable List<String> names,
        String zone,
        String serialDays,
        Consumer<Predicate<Row>> rows)
        implements CellGrid {
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_CELLS = 500_000;

    public DecodedGrid(
            Source source, String describe, @Nullable List<String> names, String zone, Consumer<Predicate<Row>> rows) {
        this(source, describe, names, zone, TimeParser.SERIAL_DAYS, rows);
    }

    /** The grid of rows that are in memory. */
    public static DecodedGrid of(
            Source source, String format, @Nullable List<String> names, String zone, List<Row> rows) {
        return new DecodedGrid(source, format, names, zone, done -> {
            for (Row row : rows) {
                if (done.test(row)) {
                    return;
                }
            }
        });
    }

    /** A number as a cell. Three decimals get a fourth, so that they cannot pass for a group of thousands. */
    public static String cell(double number) {
        String digits = Numbers.spell(number);
        return digits.length() > 4 && digits.charAt(digits.length() - 4) == '.' && digits.indexOf('E') < 0
                ? digits + "0"
                : digits;
    }

    @Override
    public List<Row> firstRows() {
        List<Row> first = new ArrayList<>();
        rows.accept(row -> {
            first.add(row);
            return first.size() == SAMPLE_ROWS || first.size() * row.cells().size() > SAMPLE_CELLS;
        });
        return first;
    }

    @Override
    public void read(long firstLine, Predicate<Row> done) {
        rows.accept(row -> row.line() >= firstLine && done.test(row));
    }
}
