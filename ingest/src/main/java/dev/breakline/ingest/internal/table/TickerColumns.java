package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.value.Epochs;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Recognises a table with one column per symbol, even where a ticker such as PX or TS is also the name of a field. */
final class TickerColumns {
    private static final Pattern TICKER =
            Pattern.compile("[A-Z^][A-Z\\d]{0,4}([.=/-][A-Z]{1,4})?|\\d{4,6}(\\.[A-Z]{1,2})?");
    private static final int LONGEST_FIELD_LIKE = 4;
    private static final double PRICE_STEP = 0.2;
    private static final double SAME_PRICE = 0.02;

    private TickerColumns() {}

    /** The columns, with those of numbers marked as tickers if their names and values all allow it. */
    static List<Column> marked(List<Column> columns, ReadOptions options) {
        List<Column> series = columns.stream()
                .filter(column -> column.kind() == CellKind.NUMBER && !column.isBookkeeping() && !holdsTimes(column))
                .toList();
        boolean symbolsInRows =
                columns.stream().anyMatch(column -> column.is(Role.SYMBOL) && column.kind() == CellKind.WORD);
        boolean stated =
                options.columns().containsKey(Role.PRICE) || options.columns().containsKey(Role.BID);
        if (stated || symbolsInRows || !namedAsTickers(series, columns) || !priceApart(series)) {
            return columns;
        }
        Set<Integer> tickers = series.stream().map(Column::index).collect(Collectors.toSet());
        return columns.stream()
                .map(column -> tickers.contains(column.index()) ? column.asTicker() : column)
                .toList();
    }

    private static boolean holdsTimes(Column column) {
        boolean named =
                column.is(Role.TIME) || column.is(Role.DATE) || column.name().matches("T?");
        // A short name over small numbers is a ticker whose prices happen to be whole.
        boolean small = column.index() > 0
                && column.name().length() < LONGEST_FIELD_LIKE
                && Arrays.stream(column.numbers()).allMatch(value -> value < 1000);
        return named
                && !small
                && (column.isWhole()
                        || Majority.most(column.filled(), cell -> Epochs.likelyUnit(CellKind.number(cell)) >= 0));
    }

    // In a header that is all in capitals, one strange name beside a price is more likely a field than a company.
    private static boolean namedAsTickers(List<Column> series, List<Column> all) {
        long strange =
                series.stream().filter(column -> column.meaning() == null).count();
        boolean capitals = all.stream()
                .allMatch(column -> column.name().equals(column.name().toUpperCase(Locale.ROOT)));
        boolean priced = series.stream().anyMatch(column -> column.priceRank(false) != Meaning.NO_PRICE);
        return strange >= (capitals && priced ? 2 : 1)
                && series.stream()
                        .allMatch(column -> column.group().isEmpty()
                                && (column.meaning() == null || column.name().length() <= LONGEST_FIELD_LIKE))
                && 10
                                * series.stream()
                                        .filter(column ->
                                                TICKER.matcher(column.name()).matches())
                                        .count()
                        >= 7L * series.size();
    }

    // Whether the columns look like prices of different instruments. A size changes far more from row to row than a
    // price does, and the fields of one instrument would all be at the same level.
    private static boolean priceApart(List<Column> series) {
        List<Column> fields =
                series.stream().filter(column -> column.meaning() != null).toList();
        boolean few = series.size() < 2 * fields.size() + 3;
        return (few ? series : fields).stream().allMatch(TickerColumns::creeps)
                && fields.stream()
                        .noneMatch(field -> (few ? series : fields)
                                .stream().anyMatch(other -> other.index() != field.index() && keepLevel(field, other)));
    }

    private static boolean creeps(Column column) {
        double[] values = column.numbers();
        return Majority.median(values.length - 1, i -> Math.abs(values[i + 1] / values[i] - 1)) < PRICE_STEP;
    }

    private static boolean keepLevel(Column one, Column other) {
        return Majority.median(
                        one.cells().size(),
                        i -> Math.abs(CellKind.number(one.cells().get(i))
                                        / CellKind.number(other.cells().get(i))
                                - 1))
                < SAME_PRICE;
    }
}
