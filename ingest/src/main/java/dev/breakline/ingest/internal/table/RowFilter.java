package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.OrderRecords;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows that are ticks, in a table that holds other rows too. */
public final class RowFilter {
    private static final Pattern SET = Pattern.compile("(?i)true|t|yes|y|1(\\.0)?|x|c|(cancel|bust).*");
    private static final Pattern SAYS_CANCELLED =
            Pattern.compile("(?i)(trade[ _])?(cancel.*|bust(ed)?|broken|void(ed)?|cxl)");
    private static final Pattern REGULAR = Pattern.compile("(?i)0*(\\.0)?|n|no|false");

    private record Exclusion(Predicate<Row> drops, String reason) {}

    private final List<Exclusion> rules = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<Column> corrections = new ArrayList<>();
    private final boolean onlyQuotes;

    public RowFilter(SampledTable table) {
        table.options.where.forEach((name, values) -> {
            Column column = table.column(name, "--where");
            Set<String> kept = Set.copyOf(List.of(values.split("\\|", -1)));
            rules.add(new Exclusion(row -> !kept.contains(row.cell(column.index())), "left out by --where"));
            notes.add("only rows with " + Printable.quote(values) + " in " + column.label());
        });
        Column action = table.columns.stream()
                .filter(column -> rules.isEmpty() && column.name().equals("action") && holdsOrderRecords(table))
                .findFirst()
                .orElse(null);
        this.onlyQuotes = action != null && isQuoted(table) && !holdsTrades(table, action);
        if (onlyQuotes) {
            notes.add("no trade is among the orders, so the price is the middle of the best quote");
        } else if (action != null) {
            rules.add(
                    new Exclusion(row -> OrderRecords.isOrderAction(row.cell(action.index())), "skipped as no trade"));
            notes.add("only trades, not the orders in " + action.label() + " (--where chooses others)");
        }
        if (!table.options.keepAll) {
            table.columns.forEach(this::watchCancellations);
        }
    }

    public static boolean holdsOrderRecords(SampledTable table) {
        return table.columns.stream().anyMatch(column -> column.name().equals("rtype"));
    }

    /** Whether the rows are changes to the order book, whose own prices and sizes were never traded. */
    public boolean holdsOnlyQuotes() {
        return onlyQuotes;
    }

    /** Why a row is left out, as the report prints it after a count of rows; null if it is kept. */
    public @Nullable String objection(Row row) {
        for (Exclusion rule : rules) {
            if (rule.drops.test(row)) {
                return rule.reason;
            }
        }
        return null;
    }

    /** A warning about a row that is kept, as the report prints it after a count of rows; null if there is none. */
    public @Nullable String doubt(Row row) {
        for (Column column : corrections) {
            String code = row.cell(column.index());
            if (!code.equals("0") && !REGULAR.matcher(code).matches() && !Numbers.isMissing(code)) {
                return "kept, though " + column.label()
                        + " may mark them as corrected or cancelled (--where chooses rows)";
            }
        }
        return null;
    }

    /** Whether it has any rule that could drop a row. */
    public boolean isWatching() {
        return !rules.isEmpty();
    }

    public List<String> describe() {
        return notes;
    }

    // A row is dropped for a set flag or a word such as "cancelled". Numeric codes differ by vendor, so they only warn.
    private void watchCancellations(Column column) {
        boolean says = column.meaning() == null
                && !column.name().isEmpty()
                && column.kind() == CellKind.WORD
                && column.cells().stream().anyMatch(cell -> cell.regionMatches(true, 0, "cancel", 0, 6));
        if (says || column.is(Hint.CANCELLED) || column.is(Hint.CORRECTION)) {
            Pattern marks = column.is(Hint.CANCELLED) ? SET : SAYS_CANCELLED;
            rules.add(new Exclusion(
                    row -> marks.matcher(row.cell(column.index())).matches(), "cancelled, by " + column.label()));
        }
        if (column.is(Hint.CORRECTION)
                && FieldNames.plain(column.name()).contains("cond")
                && column.cells().stream().distinct().count() > 1) {
            notes.add("trades are kept whatever their condition in " + column.label()
                    + ", though a late report or an odd lot can look like a spike (--where chooses rows)");
        }
        if (column.is(Hint.CANCELLED)
                || (column.is(Hint.CORRECTION)
                        && FieldNames.plain(column.name()).contains("corr")
                        && column.isWhole())) {
            corrections.add(column);
        }
    }

    private static boolean isQuoted(SampledTable table) {
        return Stream.of(Role.BID, Role.ASK)
                .allMatch(side -> table.columns.stream().anyMatch(column -> column.is(side)));
    }

    private static boolean holdsTrades(SampledTable table, Column action) {
        boolean[] found = {action.cells().contains("T")};
        if (!found[0]) {
            table.search(row -> {
                found[0] = row.cell(action.index()).equals("T");
                return found[0];
            });
        }
        return found[0];
    }
}
