package dev.breakline.cli.internal.read;

import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.parse.DecimalMark;
import dev.breakline.job.internal.parse.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a table's decimal mark from the numbers that can be read only one way. */
final class DecimalMarks {
    private int points;
    private int commas;
    private @Nullable String ambiguous;

    private DecimalMarks() {}

    /** The mark of the {@code used} columns, looking at the others and down the file if they leave it open. */
    static DecimalMark find(Sheet sheet, List<Column> used) {
        if (sheet.options.decimalMark != DecimalMark.AUTO) {
            return sheet.options.decimalMark;
        }
        var evidence = new DecimalMarks();
        used.forEach(column -> column.cells().forEach(evidence::add));
        String ambiguous = evidence.ambiguous;
        if (!evidence.decides()) {
            sheet.columns.stream()
                    .filter(column -> column.look() == Look.NUMBER)
                    .forEach(column -> column.cells().forEach(evidence::add));
        }
        boolean commaInDoubt = ambiguous != null && ambiguous.contains(",");
        boolean mayBeContinental =
                sheet.delimiter != ',' || sheet.sample.get(0).text().contains("\"");
        if (!evidence.decides() && (commaInDoubt || (mayBeContinental && !sheet.source.live()))) {
            sheet.search(row -> {
                used.forEach(column -> evidence.add(row.cell(column.index())));
                return evidence.decides();
            });
        }
        return evidence.mark(sheet, ambiguous);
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

    private DecimalMark mark(Sheet sheet, @Nullable String example) {
        if (4 * Math.min(points, commas) > Math.max(points, commas)) {
            // Each number that speaks for itself is read, and one that does not is rejected.
            return DecimalMark.AUTO;
        }
        if (decides()) {
            return commas > points ? DecimalMark.COMMA : DecimalMark.POINT;
        }
        // Where dates are written 31.12.2024, a point in 1.234 is as likely to group thousands.
        boolean dottedDates =
                sheet.sample.get(0).cells().stream().anyMatch(cell -> cell.matches("\\d\\d?\\.\\d\\d?\\.\\d{2,4}"));
        if (example != null && (example.contains(",") || (dottedDates && sheet.delimiter == ';'))) {
            throw sheet.source.unreadable("in numbers such as " + Printable.quote(example)
                    + " the mark could be decimal or could group thousands: give --decimal-mark point or comma");
        }
        return DecimalMark.AUTO;
    }
}
