package dev.breakline.cli.internal.fit;

import dev.breakline.core.internal.common.Printable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Numbers, names and tables as the summary shows them. */
final class SummaryText {
    private static final MathContext DIGITS = new MathContext(7);
    private static final int ROWS_AT_EACH_END = 20;

    private SummaryText() {}

    /** A double to seven digits, anything else as its printable text. */
    static String of(Object value) {
        return value instanceof Double number ? number(number) : Printable.of(value.toString());
    }

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e15 ? rounded.toPlainString() : rounded.toString();
    }

    /** Lines of right-aligned columns; none if there are no items. */
    static <T> List<String> table(List<String> headings, List<T> items, Function<T, List<?>> cells) {
        if (items.isEmpty()) {
            return List.of();
        }
        int hidden = items.size() - 2 * ROWS_AT_EACH_END;
        Stream<T> shown = hidden > 1
                ? Stream.concat(
                        items.stream().limit(ROWS_AT_EACH_END), items.stream().skip(ROWS_AT_EACH_END + (long) hidden))
                : items.stream();
        List<List<String>> rows = new ArrayList<>(List.of(headings));
        shown.forEach(
                item -> rows.add(cells.apply(item).stream().map(SummaryText::of).toList()));
        List<String> lines = align(rows);
        if (hidden > 1) {
            lines.add(1 + ROWS_AT_EACH_END, "  ... " + hidden + " more; --json prints them all");
        }
        return lines;
    }

    private static List<String> align(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                line.append(" ".repeat(widths[column] + 2 - cell.length())).append(cell);
            }
            lines.add(line.toString());
        }
        return lines;
    }
}
