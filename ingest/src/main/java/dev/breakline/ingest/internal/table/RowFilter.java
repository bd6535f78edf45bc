package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.field.OrderRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The rows that are ticks, in a table that holds other rows too. */
public final class RowFilter {
    private final List<Predicate<Row>> tests = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    public RowFilter(SampledTable table) {
        table.options.where.forEach((name, values) -> {
            Column column = table.column(name, "--where");
            Set<String> kept = Set.copyOf(List.of(values.split("\\|", -1)));
            tests.add(row -> kept.contains(row.cell(column.index())));
            notes.add("only rows with " + Printable.quote(values) + " in " + column.label());
        });
        for (Column column : table.columns) {
            if (tests.isEmpty() && column.name().equals("action") && holdsOrderRecords(table)) {
                tests.add(row -> !OrderRecords.isOrderAction(row.cell(column.index())));
                notes.add("only trades, not the orders in " + column.label() + " (--where chooses others)");
            }
        }
    }

    public static boolean holdsOrderRecords(SampledTable table) {
        return table.columns.stream().anyMatch(column -> column.name().equals("rtype"));
    }

    public boolean keeps(Row row) {
        for (Predicate<Row> test : tests) {
            if (!test.test(row)) {
                return false;
            }
        }
        return true;
    }

    public List<String> describe() {
        return notes;
    }
}
