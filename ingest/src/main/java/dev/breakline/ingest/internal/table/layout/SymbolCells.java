package dev.breakline.ingest.internal.table.layout;

import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.SampledTable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Makes a row's symbol from its cells.
 *
 * @param columns empty if the rows name none
 * @param fallback for rows that name none
 * @param qualifies whether the columns only qualify the fallback, as a strike does
 */
public record SymbolCells(List<Column> columns, String fallback, boolean qualifies) {
    private static final Pattern GUARDED_FORMULA = Pattern.compile("'[=+@-].*");

    /**
     * Takes the symbol's {@code columns}. The first {@code guessed} were found by name, and the rest by their values.
     */
    public static SymbolCells of(SampledTable table, List<Column> columns, int guessed, String fallback) {
        boolean names = guessed > 0
                || columns.isEmpty()
                || (table.options.symbol == null
                        && !columns.get(0).is(Hint.CONTRACT_TERM)
                        && !columns.get(0).is(Hint.VENUE));
        return new SymbolCells(
                columns, columns.isEmpty() || !names || table.options.symbol != null ? fallback : "", !names);
    }

    public String of(Row row) {
        if (columns.isEmpty()) {
            return fallback;
        }
        String own = columns.size() == 1
                ? Symbols.tidy(unguarded(row.cell(columns.get(0).index())))
                : Symbols.join(columns.stream().map(column -> unguarded(row.cell(column.index()))));
        return qualifies ? Symbols.join(Stream.of(fallback, own)) : own.isEmpty() ? fallback : own;
    }

    private static String unguarded(String cell) {
        return cell.startsWith("'") && GUARDED_FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }
}
