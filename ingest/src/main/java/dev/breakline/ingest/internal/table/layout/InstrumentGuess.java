package dev.breakline.ingest.internal.table.layout;

import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.LetterNames;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.SampledTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An instrument as the names suggest it.
 *
 * @param among the columns in which the next guess is to be found
 */
record InstrumentGuess(Instrument instrument, List<Column> among) {
    private static final Pattern FIELD_LAST =
            Pattern.compile("(?i)(.+?)[ ._:-]+(open|high|low|close|last|price|volume|bid|ask)");
    private static final Pattern FIELD_FIRST =
            Pattern.compile("(?i)(open|high|low|close|last|price|volume|bid|ask)[ ._:-]+(.+)");
    private static final Pattern NO_SYMBOL = Pattern.compile("(?i)(.*[ ._])?(adj|adjusted|prev|previous|pre|52.*)");
    private static final Pattern CODE =
            Pattern.compile("(?!(MON|TUE|WED|THU|FRI|SAT|SUN|Q[1-4])$)[A-Z][A-Z\\d./:_-]{1,15}");
    private static final Set<String> BAR_LETTERS = Set.of("o", "h", "l", "c");

    /** One guess, or one for each symbol that has columns of its own, among the {@code columns} that are no symbol or time. */
    static List<InstrumentGuess> byNames(
            SampledTable table, List<Column> columns, List<Column> times, boolean hasSymbols, TimedRows evidence) {
        boolean stated = table.states(Role.PRICE) || table.states(Role.BID);
        List<Column> numbers = columns.stream()
                .filter(column -> column.mayHoldNumbers() || column.isNamedAsPrice())
                .toList();
        if (!times.isEmpty() && !table.isNamed() && !stated && !numbers.isEmpty()) {
            numbers = UnnamedColumns.name(table, numbers, times.get(0).index(), evidence);
        }
        boolean manyToATime = !times.isEmpty() && holdsTrades(columns, evidence);
        return of(table, withLettersSpelled(numbers), hasSymbols || manyToATime, stated);
    }

    // Whether several rows share a time or a column holds codes. The rows are then trades or several instruments, so
    // the table cannot be one with a series in each column.
    private static boolean holdsTrades(List<Column> columns, TimedRows evidence) {
        long repeats =
                evidence.steps(List.of()).stream().filter(evidence::isInstant).count();
        boolean crowded = repeats >= 2 && 4 * repeats >= evidence.size();
        return (crowded && evidence.isDaily())
                || columns.stream()
                        .filter(column -> column.kind() == CellKind.WORD && evidence.distinct(column) > 1)
                        .anyMatch(column -> crowded
                                || (2 * evidence.distinct(column) <= evidence.size()
                                        && Majority.most(column.filled(), CODE.asMatchPredicate())));
    }

    private static List<InstrumentGuess> of(
            SampledTable table, List<Column> numbers, boolean hasSymbols, boolean stated) {
        List<InstrumentGuess> grouped = stated ? List.of() : grouped(table, numbers);
        if (!grouped.isEmpty()) {
            return grouped;
        }
        Instrument named = new RoleColumns(table, numbers).instrument("");
        if (named != null) {
            return List.of(new InstrumentGuess(named, numbers));
        }
        List<Column> split =
                numbers.stream().map(InstrumentGuess::withSymbolApart).toList();
        grouped = grouped(table, split);
        if (!grouped.isEmpty()
                && split.stream().filter(column -> !column.group().isEmpty()).count() > grouped.size()) {
            InstrumentGuess first = grouped.get(0);
            return grouped.size() == 1
                    ? List.of(new InstrumentGuess(new Instrument("", first.instrument.columns()), first.among))
                    : grouped;
        }
        return unknown(table, numbers, hasSymbols);
    }

    private static List<InstrumentGuess> grouped(SampledTable table, List<Column> columns) {
        Map<String, List<Column>> groups = columns.stream()
                .filter(column -> !column.group().isEmpty())
                .collect(Collectors.groupingBy(Column::group, LinkedHashMap::new, Collectors.toList()));
        return groups.entrySet().stream()
                .flatMap(group -> Stream.ofNullable(
                                new RoleColumns(table, group.getValue()).instrument(Symbols.tidy(group.getKey())))
                        .map(instrument -> new InstrumentGuess(instrument, group.getValue())))
                .toList();
    }

    // No name says "price": either one column is left that could be it, or each column is a symbol.
    private static List<InstrumentGuess> unknown(SampledTable table, List<Column> numbers, boolean hasSymbols) {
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
            return List.of(new InstrumentGuess(new RoleColumns(table, values).withPrice("", unsized.get(0)), values));
        }
        if (unsized.isEmpty() || hasSymbols || known > 0) {
            throw table.source.unreadable(
                    "none of " + SampledTable.labels(table.columns) + " is plainly the price: give --price-column"
                            + (table.states(Role.SYMBOL) ? "" : ", and --symbol-column if need be"));
        }
        List<InstrumentGuess> series = values.stream()
                .map(column ->
                        new InstrumentGuess(new Instrument(column.seriesName(), Map.of(Role.PRICE, column)), List.of()))
                .toList();
        if (series.stream().map(guess -> guess.instrument.symbol()).distinct().count() < series.size()) {
            throw table.source.unreadable("two of " + SampledTable.labels(values)
                    + " have one name: give --price-column, or other names with --header");
        }
        return series;
    }

    // A short name in capitals, such as LOW, may be a ticker even though it is also a field's name.
    private static boolean isTicker(Column column) {
        return column.name().matches("[A-Z]{1,3}") && !column.is(Role.SIZE);
    }

    // Splits a name such as AAPL.Close or Close_AAPL into the field and the symbol.
    private static Column withSymbolApart(Column column) {
        Matcher last = FIELD_LAST.matcher(column.name());
        Matcher first = FIELD_FIRST.matcher(column.name());
        Column apart = last.matches()
                ? column.named(last.group(2), last.group(1))
                : first.matches() ? column.named(first.group(1), first.group(2)) : column;
        return NO_SYMBOL.matcher(apart.group()).matches() ? column : apart;
    }

    // Expands one-letter names such as o, h, l and c. Capitals are mostly tickers, so they count only if they form
    // valid bars.
    private static List<Column> withLettersSpelled(List<Column> columns) {
        Set<String> names = columns.stream()
                .map(column -> column.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        boolean inBar = names.containsAll(BAR_LETTERS)
                && columns.size() <= 10
                && (columns.stream().anyMatch(column -> column.name().equals("o")) || lettersBound(columns));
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

    private static boolean lettersBound(List<Column> columns) {
        return BarOrder.serves(Stream.of("o", "h", "l", "c")
                .flatMap(letter -> columns.stream()
                        .filter(column -> column.name().equalsIgnoreCase(letter))
                        .limit(1))
                .map(column ->
                        column.cells().stream().mapToDouble(CellKind::number).toArray())
                .toArray(double[][]::new));
    }
}
