package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.FractionalPrices;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Works out a table's decimal mark from the numbers that can be read only one way. */
public final class DecimalMarks {
    private int points;
    private int commas;
    private @Nullable String ambiguous;

    private DecimalMarks() {}

    /** The mark of the {@code used} columns, looking at the others and down the file if they leave it open. */
    public static DecimalMark find(SampledTable table, List<Column> used) {
        if (table.options.decimalMark != DecimalMark.AUTO) {
            return table.options.decimalMark;
        }
        var evidence = new DecimalMarks();
        used.forEach(column -> column.cells().forEach(evidence::add));
        String ambiguous = evidence.ambiguous;
        if (!evidence.decides()) {
            table.columns.stream()
                    .filter(column -> column.kind() == CellKind.NUMBER)
                    .forEach(column -> column.cells().forEach(evidence::add));
        }
        boolean commaInDoubt = ambiguous != null && ambiguous.contains(",");
        boolean mayBeContinental =
                table.grid.delimiter() != ',' || table.sample.get(0).text().contains("\"");
        if (!evidence.decides() && (commaInDoubt || (mayBeContinental && !table.source.live()))) {
            table.search(row -> {
                used.forEach(column -> evidence.add(row.cell(column.index())));
                return evidence.decides();
            });
        }
        return evidence.mark(table, ambiguous);
    }

    /**
     * Into how many parts a point is cut in the {@code prices}: 1 for ordinary numbers. No file says whether 110'295
     * is in 32nds or has its thousands grouped, so one whose prices could all be fractions is refused.
     */
    public static int partsOfAPoint(SampledTable table, List<Column> prices) {
        if (table.options.priceFraction != null) {
            return table.options.priceFraction;
        }
        Predicate<String> fractional = cell -> !Double.isNaN(FractionalPrices.parse(cell, 32));
        Predicate<String> grouped =
                cell -> !fractional.test(cell) && !Double.isNaN(Numbers.parse(cell, DecimalMark.AUTO));
        List<String> cells =
                prices.stream().flatMap(column -> column.filled().stream()).toList();
        String example = cells.stream().filter(fractional).findFirst().orElse(null);
        if (example != null && cells.stream().noneMatch(grouped)) {
            throw table.source.unreadable("prices such as " + Printable.quote(example) + " may be in fractions of a"
                    + " point: give --price-fraction 32, 64 or 8, or 1 if the apostrophe groups thousands");
        }
        return 1;
    }

    private void add(String cell) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            return;
        }
        boolean point = !Double.isNaN(Numbers.parseSize(cell, DecimalMark.POINT));
        boolean comma = !Double.isNaN(Numbers.parseSize(cell, DecimalMark.COMMA));
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
        if (point && comma && (ambiguous == null || cell.contains(","))) {
            ambiguous = cell;
        }
    }

    private boolean decides() {
        return points + commas > 0;
    }

    private DecimalMark mark(SampledTable table, @Nullable String example) {
        if (4 * Math.min(points, commas) > Math.max(points, commas)) {
            // The file uses both marks. An unambiguous number is read, and one such as 1,234 is rejected.
            return DecimalMark.AUTO;
        }
        if (decides()) {
            return commas > points ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        // Where dates are written 31.12.2024, a point in 1.234 is as likely to group thousands.
        boolean dottedDates =
                table.sample.get(0).cells().stream().anyMatch(cell -> cell.matches("\\d\\d?\\.\\d\\d?\\.\\d{2,4}"));
        if (example != null && (example.contains(",") || (dottedDates && table.grid.delimiter() == ';'))) {
            throw table.source.unreadable("in numbers such as " + Printable.quote(example)
                    + " the mark could be decimal or could group thousands: give --decimal-mark point or comma");
        }
        return DecimalMark.AUTO;
    }
}
