package dev.breakline.cli.internal.read;

import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.parse.OrderRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The rows that are ticks, in a table that holds other rows too. */
final class RowFilter {
    private final List<Predicate<Row>> tests = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    RowFilter(Sheet sheet) {
        sheet.options.where.forEach((name, values) -> {
            Column column = sheet.column(name, "--where");
            Set<String> kept = Set.copyOf(List.of(values.split("\\|", -1)));
            tests.add(row -> kept.contains(row.cell(column.index())));
            notes.add("only rows with " + Printable.quote(values) + " in " + column.label());
        });
        for (Column column : sheet.columns) {
            if (tests.isEmpty() && column.name().equals("action") && holdsOrderRecords(sheet)) {
                tests.add(row -> !OrderRecords.isOrderAction(row.cell(column.index())));
                notes.add("only trades, not the orders in " + column.label() + " (--where chooses others)");
            }
        }
    }

    static boolean holdsOrderRecords(Sheet sheet) {
        return sheet.columns.stream().anyMatch(column -> column.name().equals("rtype"));
    }

    boolean keeps(Row row) {
        for (Predicate<Row> test : tests) {
            if (!test.test(row)) {
                return false;
            }
        }
        return true;
    }

    List<String> describe() {
        return notes;
    }
}
