package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.RowFilter;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.time.Timing;
import dev.breakline.ingest.internal.value.TimeParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold what.
 *
 * @param timings of each instrument; none if the table has no times
 * @param symbol how each row's symbol is made
 * @param instruments one, or one for each symbol that has columns of its own
 * @param periodic whether each row is a period's close, so that one that comes again is no second trade
 * @param findings where the columns' values overruled their names, in words
 */
public record Layout(
        List<Timing> timings,
        SymbolCells symbol,
        List<Instrument> instruments,
        boolean periodic,
        @Nullable Column tradeIds,
        List<String> findings) {
    private static final int ROWS_OF_EACH_PART = 20;
    private static final int MOST_ROWS_ADDED = 1000;

    /** Guesses by the names, and reviews the guess; {@code fallback} is the symbol of rows that name none. */
    public static Layout find(SampledTable table, RowFilter filter, String fallback, boolean needsTimes) {
        Timing timing = Timing.find(table, needsTimes);
        List<Column> times = timing == null ? List.of() : timing.columns();
        List<Column> rest =
                table.columns.stream().filter(column -> !times.contains(column)).toList();
        List<Column> guessed = table.states(Role.SYMBOL)
                ? table.statedSymbol()
                : symbolColumn(table, rest, timing != null).stream().toList();
        List<Column> values = rest.stream()
                .filter(column -> !guessed.contains(column))
                .filter(column -> !filter.holdsOnlyQuotes() || column.is(Role.BID) || column.is(Role.ASK))
                .toList();
        List<Row> rows = Stream.concat(table.sample.stream(), laterInstruments(table, guessed.isEmpty()).stream())
                .filter(row -> filter.objection(row) == null && table.misfit(row, true) == null)
                .toList();
        var evidence = new TimedRows(rows, row -> timing == null ? row.line() * TimeParser.DAY : timing.time(row));
        var review = new LayoutReview(table, evidence);
        List<InstrumentGuess> guesses = InstrumentGuess.byNames(table, values, times, !guessed.isEmpty(), evidence);
        boolean single =
                guesses.size() == 1 && guesses.get(0).instrument().symbol().isEmpty();
        List<Column> symbol =
                single && timing != null ? review.symbol(guessed, guesses.get(0).instrument(), times) : guessed;
        List<Instrument> instruments = guesses.stream()
                .map(guess -> guess.among().isEmpty()
                        ? guess.instrument()
                        : review.values(guess.instrument(), symbol, guess.among(), true))
                .toList();
        boolean periodic = timing != null && (instruments.get(0).closes() || review.hasOneRowADay(symbol));
        return new Layout(
                timings(table, timing, instruments),
                SymbolCells.of(table, symbol, guessed.size(), fallback),
                instruments,
                periodic,
                periodic || !single ? null : idColumn(table, times),
                review.findings());
    }

    /** The columns that are read as numbers. */
    public List<Column> numbers() {
        return instruments.stream().flatMap(Instrument::used).toList();
    }

    private static List<Timing> timings(SampledTable table, @Nullable Timing first, List<Instrument> instruments) {
        List<Column> leftmost = instruments.stream()
                .map(instrument ->
                        Collections.min(instrument.columns().values(), Comparator.comparingInt(Column::index)))
                .toList();
        return first == null ? List.of() : first.forSeries(table, leftmost);
    }

    // Samples rows of other instruments from further down, since a file sorted by instrument starts with only one.
    private static List<Row> laterInstruments(SampledTable table, boolean nameless) {
        List<Column> parts = table.columns.stream()
                .filter(column -> SymbolReview.isPart(column)
                        || column.is(Hint.INSTRUMENT_CODE)
                        || (nameless && holdsOneWord(column)))
                .toList();
        List<Row> later = new ArrayList<>();
        if (!parts.isEmpty() && !table.source.live() && !table.states(Role.SYMBOL)) {
            long sampled = table.sample.get(table.sample.size() - 1).line();
            Map<List<String>, Integer> seen = new HashMap<>();
            table.search(row -> {
                int count = seen.merge(
                        parts.stream().map(part -> row.cell(part.index())).toList(), 1, Integer::sum);
                if (row.line() > sampled && count <= ROWS_OF_EACH_PART) {
                    later.add(row);
                }
                return later.size() == MOST_ROWS_ADDED;
            });
        }
        return later;
    }

    private static boolean holdsOneWord(Column column) {
        return column.kind() == CellKind.WORD
                && column.cells().stream().distinct().count() == 1
                && !SymbolReview.isSide(column);
    }

    // A plain "id" that mostly repeats is an instrument's or a trader's.
    private static @Nullable Column idColumn(SampledTable table, List<Column> times) {
        if (times.isEmpty()) {
            return null;
        }
        Stream<Column> plain = table.columns.stream()
                .filter(column -> table.isNamed()
                        ? column.is(Hint.SOME_ID)
                        : column.index() < times.get(0).index() && UnnamedColumns.isSerial(column))
                .filter(column -> 2 * column.cells().stream().distinct().count()
                        > column.cells().size());
        return Stream.concat(table.columns.stream().filter(column -> column.is(Hint.TRADE_ID)), plain)
                .findFirst()
                .orElse(null);
    }

    private static Optional<Column> symbolColumn(SampledTable table, List<Column> columns, boolean timed) {
        Optional<Column> named = columns.stream()
                .filter(column -> column.is(Role.SYMBOL) && column.kind() != CellKind.EMPTY)
                .filter(column -> column.kind() == CellKind.WORD
                        || column.tier(Role.SYMBOL) < 2
                        || column.name().endsWith("id"))
                .filter(column -> column.tier(Role.SYMBOL) == 0 || (timed && table.options.symbol == null))
                .min(Comparator.comparing(column -> Objects.requireNonNull(column.meaning())));
        return named.or(() -> columns.stream()
                .filter(column -> timed && column.kind() == CellKind.WORD && !SymbolReview.isSide(column))
                .filter(column ->
                        column.name().matches("[sS]") || (!table.isNamed() && column.index() < 2 && repeats(column)))
                .findFirst());
    }

    private static boolean repeats(Column column) {
        return column.cells().size() < 10
                || 2 * column.cells().stream().distinct().count()
                        <= column.cells().size();
    }
}
