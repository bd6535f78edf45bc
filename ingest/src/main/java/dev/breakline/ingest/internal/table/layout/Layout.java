package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.LetterNames;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.time.Timing;
import dev.breakline.ingest.internal.tick.Symbols;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what.
 *
 * @param timing null if the table has no times
 * @param symbol null if no column names the rows' symbols
 * @param instruments one, or one for each symbol that has columns of its own
 */
public record Layout(@Nullable Timing timing, @Nullable Column symbol, List<Instrument> instruments) {
    private static final Pattern FIELD_LAST =
            Pattern.compile("(?i)(.+?)[ ._:-]+(open|high|low|close|last|price|volume|bid|ask)");
    private static final Pattern FIELD_FIRST =
            Pattern.compile("(?i)(open|high|low|close|last|price|volume|bid|ask)[ ._:-]+(.+)");
    private static final Pattern NO_SYMBOL = Pattern.compile("(?i)(.*[ ._])?(adj|adjusted|prev|previous|pre|52.*)");
    private static final Pattern SIDE = Pattern.compile("(?i)buy|sell|b|s|a|bid|ask|true|false|t|f");
    private static final Set<String> BAR_LETTERS = Set.of("o", "h", "l", "c");

    public static Layout find(SampledTable table, boolean needsTimes) {
        Timing timing = Timing.find(table, needsTimes);
        List<Column> rest = table.columns.stream()
                .filter(column -> timing == null || !timing.columns().contains(column))
                .toList();
        Column symbol = symbolColumn(table, rest, timing);
        List<Column> numbers = rest.stream()
                .filter(column -> (column.mayHoldNumbers() || column.isNamedAsPrice()) && !column.equals(symbol))
                .toList();
        boolean stated = table.states(Role.PRICE) || table.states(Role.BID);
        if (timing != null && !table.isNamed() && !stated && !numbers.isEmpty()) {
            numbers =
                    UnnamedColumns.name(table, numbers, timing.columns().get(0).index());
        }
        return new Layout(timing, symbol, instruments(table, withLettersSpelled(numbers), symbol != null, stated));
    }

    /** The columns that are read as numbers. */
    public List<Column> numbers() {
        return instruments.stream()
                .flatMap(instrument -> instrument.columns().values().stream())
                .toList();
    }

    private static List<Instrument> instruments(
            SampledTable table, List<Column> numbers, boolean hasSymbols, boolean stated) {
        List<Instrument> grouped = stated ? List.of() : grouped(table, numbers);
        if (!grouped.isEmpty()) {
            return grouped;
        }
        Instrument named = new RoleColumns(table, numbers).instrument("");
        if (named != null) {
            return List.of(named);
        }
        List<Column> split = numbers.stream().map(Layout::withSymbolApart).toList();
        grouped = grouped(table, split);
        if (!grouped.isEmpty()
                && split.stream().filter(column -> !column.group().isEmpty()).count() > grouped.size()) {
            return grouped.size() == 1
                    ? List.of(new Instrument("", grouped.get(0).columns()))
                    : grouped;
        }
        return unknown(table, numbers, hasSymbols);
    }

    private static List<Instrument> grouped(SampledTable table, List<Column> columns) {
        Map<String, List<Column>> groups = columns.stream()
                .filter(column -> !column.group().isEmpty())
                .collect(Collectors.groupingBy(Column::group, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .map(group -> new RoleColumns(table, group.getValue()).instrument(Symbols.tidy(group.getKey())))
                .filter(Objects::nonNull)
                .toList();
    }

    // No name says "price": either one column is left that could be it, or each column is a symbol.
    private static List<Instrument> unknown(SampledTable table, List<Column> numbers, boolean hasSymbols) {
        List<Column> values = numbers.size() == 1
                ? numbers
                : numbers.stream()
                        .filter(column -> !column.isBookkeeping() && !column.is(Role.TIME) && !column.is(Role.DATE))
                        .toList();
        List<Column> unsized =
                values.stream().filter(column -> !column.is(Role.SIZE)).toList();
        long known = values.stream()
                .filter(column -> column.meaning() != null && !isTicker(column))
                .count();
        if (unsized.size() == 1) {
            return List.of(new RoleColumns(table, values).withPrice("", unsized.get(0)));
        }
        if (unsized.isEmpty() || hasSymbols || known > 0) {
            throw table.source.unreadable(
                    "none of " + SampledTable.labels(table.columns) + " is plainly the price: give --price-column");
        }
        List<Instrument> series = values.stream()
                .map(column -> Instrument.of(seriesName(column), column))
                .toList();
        if (series.stream().map(Instrument::symbol).distinct().count() < series.size()) {
            throw table.source.unreadable("two of " + SampledTable.labels(values)
                    + " have one name: give --price-column, or other names with --header");
        }
        return series;
    }

    // LOW is a company as well as a word.
    private static boolean isTicker(Column column) {
        return column.name().matches("[A-Z]{1,3}") && !column.is(Role.SIZE);
    }

    public static String seriesName(Column column) {
        return column.name().isEmpty()
                ? "column" + (column.index() + 1)
                : Symbols.tidy(column.name().replaceAll("\\s+", " "));
    }

    // AAPL.Close and Close_AAPL
    private static Column withSymbolApart(Column column) {
        Matcher last = FIELD_LAST.matcher(column.name());
        Matcher first = FIELD_FIRST.matcher(column.name());
        Column apart = last.matches()
                ? column.named(last.group(2), last.group(1))
                : first.matches() ? column.named(first.group(1), first.group(2)) : column;
        return NO_SYMBOL.matcher(apart.group()).matches() ? column : apart;
    }

    // Upper-case letters are left alone unless they spell a bar, since most are tickers.
    private static List<Column> withLettersSpelled(List<Column> columns) {
        Set<String> names = columns.stream()
                .map(column -> column.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        boolean inBar = names.containsAll(BAR_LETTERS) && columns.size() <= 10;
        boolean inTick = columns.stream().anyMatch(column -> List.of("p", "bp").contains(column.name()));
        return columns.stream()
                .map(column -> {
                    Meaning letter = inBar || inTick
                            ? LetterNames.meaning(
                                    inBar ? column.name().toLowerCase(Locale.ROOT) : column.name(), inBar, false)
                            : null;
                    return letter == null ? column : column.named(letter.role().word(), column.group());
                })
                .toList();
    }

    private static @Nullable Column symbolColumn(SampledTable table, List<Column> columns, @Nullable Timing timing) {
        if (table.states(Role.SYMBOL)) {
            return table.stated(Role.SYMBOL);
        }
        Optional<Column> named = columns.stream()
                .filter(column -> column.is(Role.SYMBOL) && column.look() != CellKind.EMPTY)
                .filter(column -> column.look() == CellKind.WORD
                        || column.tier(Role.SYMBOL) < 2
                        || column.name().endsWith("id"))
                .filter(column -> column.tier(Role.SYMBOL) == 0 || (timing != null && table.options.symbol == null))
                .min(Comparator.comparingInt(column -> column.tier(Role.SYMBOL)));
        if (named.isPresent() || timing == null) {
            return named.orElse(null);
        }
        return columns.stream()
                .filter(column ->
                        column.look() == CellKind.WORD && !Majority.most(column.filled(), SIDE.asMatchPredicate()))
                .filter(column -> column.name().matches("[sS]")
                        || (!table.isNamed() && column.index() < 2 && repeats(column))
                        || tellsRowsApart(table, column, timing))
                .findFirst()
                .orElse(null);
    }

    private static boolean repeats(Column column) {
        return column.cells().size() < 10
                || 2 * column.cells().stream().distinct().count()
                        <= column.cells().size();
    }

    // In a long table each time comes once for each series, whatever the column that names them is called.
    private static boolean tellsRowsApart(SampledTable table, Column column, Timing timing) {
        long times = table.sample.stream().map(timing::text).distinct().count();
        long pairs = table.sample.stream()
                .map(row -> List.of(timing.text(row), row.cell(column.index())))
                .distinct()
                .count();
        return pairs == table.sample.size()
                && 3 * times <= 2 * pairs
                && column.cells().stream().distinct().count() < pairs;
    }
}
