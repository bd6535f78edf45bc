package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.value.Epochs;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Names the numbers of a table with no header, where their values leave only one likely reading. */
final class UnnamedColumns {
    // Prices of one instrument in one row are this near to each other; a size is not.
    private static final double SAME_LEVEL = 0.1;
    private static final double SMOOTH = 0.02;
    private static final int FEWEST_ROWS_JUDGED = 10;

    private UnnamedColumns() {}

    /** The leading {@code numbers} with names, for a table whose time is in the column {@code timeIndex}. */
    static List<Column> name(SampledTable table, List<Column> numbers, int timeIndex, TimedRows evidence) {
        List<Column> values = numbers.stream()
                .dropWhile(column -> numbers.size() > 1 && numbersRows(column, timeIndex))
                .toList();
        List<String> names =
                values.isEmpty() ? List.of() : barNames(values, evidence).orElseGet(() -> tickNames(values));
        if (names.isEmpty()) {
            throw table.source.unreadable(
                    "there is no header, and the values do not show which of " + SampledTable.labels(numbers)
                            + " is the price: give --price-column, or all the names, as in --header time,price,size");
        }
        return IntStream.range(0, Math.min(names.size(), values.size()))
                .mapToObj(i -> values.get(i).named(names.get(i), ""))
                .toList();
    }

    /** Whether it holds whole numbers that run one way, apart from a few that come again, as the ids of trades do. */
    static boolean isSerial(Column column) {
        double[] values = column.numbers();
        int[] turns = IntStream.range(1, values.length)
                .map(i -> Double.compare(values[i], values[i - 1]))
                .filter(turn -> turn != 0)
                .toArray();
        return isDigits(column)
                && 2 * turns.length >= values.length - 1
                && 10 * Math.abs(IntStream.of(turns).sum()) >= 9 * turns.length;
    }

    private static boolean isDigits(Column column) {
        return column.filled().stream().allMatch(StringUtils::isNumeric);
    }

    private static boolean numbersRows(Column column, int timeIndex) {
        double[] values = column.numbers();
        boolean epoch = isDigits(column) && Arrays.stream(values).allMatch(value -> Epochs.likelyUnit(value) > 0);
        return epoch
                || (isSerial(column)
                        && (column.index() < timeIndex || (values.length >= FEWEST_ROWS_JUDGED && column.counts())));
    }

    // Looks for four columns that form a bar, after at most one other such as a turnover. The next two are named volume
    // and amount, so that the second is the size if the first proves to be a price.
    private static Optional<List<String>> barNames(List<Column> columns, TimedRows evidence) {
        double[][] values = columns.stream().limit(5).map(evidence::numbers).toArray(double[][]::new);
        for (int before = 0; before + 4 <= values.length; before++) {
            List<String> bar = BarOrder.names(Arrays.copyOfRange(values, before, before + 4));
            if (!bar.isEmpty()) {
                return Optional.of(Stream.of(Collections.nCopies(before, ""), bar, List.of("volume", "amount"))
                        .flatMap(List::stream)
                        .toList());
            }
        }
        return Optional.empty();
    }

    private static List<String> tickNames(List<Column> columns) {
        double[][] values = columns.stream()
                .limit(5)
                .map(column ->
                        column.cells().stream().mapToDouble(CellKind::number).toArray())
                .toArray(double[][]::new);
        int prices = 1;
        while (prices < values.length && isSameLevel(values[0], values[prices])) {
            prices++;
        }
        return switch (prices) {
            case 1 -> values.length == 1 || isPriceAndSize(values[0], values[1]) ? List.of("price", "size") : List.of();
            case 2 ->
                isBelow(values[0], values[1])
                        ? List.of("bid", "ask")
                        : isBelow(values[1], values[0]) ? List.of("ask", "bid") : List.of();
            case 3 ->
                isBelow(values[1], values[2]) && values.length == 4
                        ? List.of("price", "bid", "ask", "size")
                        : List.of();
            default -> List.of();
        };
    }

    // The comparisons are negated so that a missing value, NaN, passes.

    private static boolean isBelow(double[] bid, double[] ask) {
        return Majority.nearlyAll(bid.length, i -> !(bid[i] > ask[i]) || ask[i] == 0)
                && Majority.median(bid.length, i -> Math.abs(ask[i] / bid[i] - 1)) < SMOOTH;
    }

    private static boolean isSameLevel(double[] one, double[] other) {
        return Majority.nearlyAll(
                        one.length, i -> !(Math.abs(other[i] / one[i] - 1) > SAME_LEVEL) || one[i] * other[i] == 0)
                && Majority.median(one.length, i -> Math.abs(other[i] / one[i] - 1)) < SAME_LEVEL;
    }

    // A size changes far more from row to row than a price does, or else not at all.
    private static boolean isPriceAndSize(double[] price, double[] size) {
        double sizeChange = change(size);
        return price.length < 3
                || sizeChange == 0
                || (sizeChange > change(price) && (sizeChange > SMOOTH || price.length < FEWEST_ROWS_JUDGED));
    }

    private static double change(double[] values) {
        return IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]) / (Math.abs(values[i]) + Math.abs(values[i - 1])))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }
}
