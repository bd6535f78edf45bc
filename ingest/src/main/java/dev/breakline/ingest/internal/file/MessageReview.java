package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.message.ParsedTick;
import dev.breakline.ingest.internal.message.TickFields;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.DecodedGrid;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.RowFilter;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.layout.Instrument;
import dev.breakline.ingest.internal.table.layout.LayoutReview;
import dev.breakline.ingest.internal.table.layout.SymbolCells;
import dev.breakline.ingest.internal.table.layout.TimedRows;
import dev.breakline.schemas.RejectReason;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the fields that were chosen in each message by name against the values of many. It puts a file's first
 * messages into a table, reviews that as it would a CSV file, and applies the result to every message with the same
 * fields.
 */
final class MessageReview {
    private final FileReading file;
    private final Map<Role, String> shape;
    private final List<String> names;
    private final RowFilter filter;
    /** Null if the review changed nothing, and likewise {@code values}. */
    private final @Nullable SymbolCells symbol;

    private final @Nullable PriceCells values;

    private MessageReview(FileReading file, Map<Role, String> shape, List<ParsedTick> ticks, List<TickFields> origins) {
        this.file = file;
        this.shape = shape;
        this.names = origins.stream()
                .flatMap(origin -> origin.values().keySet().stream())
                .distinct()
                .limit(InputLimits.COLUMNS)
                .toList();
        List<Row> rows = IntStream.range(0, ticks.size())
                .mapToObj(i -> row(ticks.get(i), origins.get(i), i))
                .toList();
        List<String> header = Stream.concat(names.stream(), Stream.of("")).toList();
        var table = SampledTable.ofFields(DecodedGrid.of(file.source(), "", header, "", rows), file.options());
        this.filter = new RowFilter(table);

        Map<Role, Column> roles = new EnumMap<>(Role.class);
        shape.forEach((role, name) -> roles.put(role, table.columns.get(header.indexOf(name))));
        var guess = new Instrument("", roles);
        boolean named = ticks.stream().anyMatch(tick -> !tick.symbol().equals(file.symbol()));
        List<Column> guessed = named ? List.of(table.columns.get(names.size())) : List.of();
        var review = new LayoutReview(
                table, new TimedRows(rows, row -> ticks.get((int) row.line()).time()));
        List<Column> key = review.symbol(guessed, guess, List.of());
        Instrument settled =
                table.options.columns().isEmpty() ? review.values(guess, key, table.columns, false) : guess;
        this.symbol = key.equals(guessed) ? null : SymbolCells.of(table, key, guessed.size(), file.symbol());
        this.values = settled.equals(guess)
                ? null
                : new PriceCells(settled, file.options().decimalMark, 1, false, false, file.tally());
        review.findings().forEach(file.tally()::finding);
    }

    /** The review of the commonest shape among some ticks; null if it leaves them all as they are. */
    static @Nullable MessageReview of(FileReading file, List<ParsedTick> ticks, List<TickFields> origins) {
        Map<Role, String> shape =
                Majority.commonest(origins.stream().map(TickFields::roles).toList(), Map.of());
        int[] alike = IntStream.range(0, ticks.size())
                .filter(i -> origins.get(i).roles().equals(shape))
                .toArray();
        // No review for arrays, whose values have no names, nor for order records, whose prices are still in
        // billionths.
        if (alike.length == 0
                || !origins.get(alike[0]).values().keySet().containsAll(shape.values())
                || origins.get(alike[0]).values().containsKey("rtype")) {
            return null;
        }
        var review = new MessageReview(
                file,
                shape,
                IntStream.of(alike).mapToObj(ticks::get).toList(),
                IntStream.of(alike).mapToObj(origins::get).toList());
        return review.symbol == null && review.values == null && !review.filter.isWatching() ? null : review;
    }

    /** The {@code tick} of a message as the review would have it; null, and counted, if it is left out. */
    @Nullable
    Tick revise(Tick tick, ParsedTick parsed, TickFields origin) {
        Row row = row(parsed, origin, tick.position());
        if (!file.tally().admits(row, filter)) {
            return null;
        }
        String own = symbol == null ? tick.symbol() : symbol.of(row);
        String flaw = Symbols.flaw(own);
        if (flaw != null) {
            file.tally().reject(new Fault(RejectReason.BAD_SYMBOL, flaw, null), row.line(), row.text());
            return null;
        }
        if (values == null || !origin.roles().equals(shape)) {
            return new Tick(
                    own,
                    tick.time(),
                    tick.price(),
                    tick.size(),
                    tick.open(),
                    tick.high(),
                    tick.low(),
                    tick.source(),
                    tick.partition(),
                    tick.position());
        }
        Tick revised = values.read(row, own, tick.time(), tick.source());
        if (revised == null) {
            file.tally().noTick(values.fault(row, own), row);
        }
        return revised;
    }

    // The last cell is the symbol that the message gave.
    private Row row(ParsedTick tick, TickFields origin, long line) {
        return Row.of(
                Stream.concat(
                                names.stream().map(name -> origin.values().getOrDefault(name, "")),
                                Stream.of(tick.symbol()))
                        .toList(),
                line);
    }
}
