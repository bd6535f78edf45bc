package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.Fault;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.DecimalMarks;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.RowFilter;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.layout.Instrument;
import dev.breakline.ingest.internal.table.layout.Layout;
import dev.breakline.ingest.internal.table.time.Timing;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.TimeParser;
import dev.breakline.schemas.RejectReason;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into ticks. */
public final class TableTicks {
    /** The time of a tick from a table that has none. */
    public static final long NO_TIME = Long.MAX_VALUE;

    private final SampledTable table;
    private final FileReading file;
    private final FileTally tally;
    private final TickSieve sieve;
    private final Layout layout;
    private final DecimalMark mark;
    private final RowFilter filter;
    private final PriceCells[] instruments;
    private final Timing[] timings;
    private final boolean sideBySide;
    private final @Nullable Column ids;
    private final SymbolPool symbols = new SymbolPool();
    private boolean started;
    private int blankRows;

    private TableTicks(SampledTable table, FileReading file) {
        this.table = table;
        this.file = file;
        this.tally = file.tally();
        this.sieve =
                new TickSieve(file, table.sample.get(table.sample.size() - 1).line());
        this.filter = new RowFilter(table);
        this.layout = Layout.find(table, filter, file.symbol(), file.needsTimes());
        this.mark = DecimalMarks.find(table, layout.numbers());
        this.timings = layout.timings().toArray(Timing[]::new);
        this.sideBySide = Set.copyOf(layout.timings()).size() > 1;
        int fraction = DecimalMarks.partsOfAPoint(
                table, layout.instruments().stream().flatMap(Instrument::prices).toList());
        this.ids = layout.tradeIds();
        // A feed that flags which side of a quote has changed leaves the other side blank.
        boolean sidesCarryOver = layout.symbol().columns().isEmpty()
                && table.columns.stream()
                        .anyMatch(column -> FieldNames.plain(column.name()).equals("flags"));
        boolean orderRecords = RowFilter.holdsOrderRecords(table);
        this.instruments = layout.instruments().stream()
                .map(instrument -> new PriceCells(instrument, mark, fraction, orderRecords, sidesCarryOver, tally))
                .toArray(PriceCells[]::new);
    }

    static void read(SampledTable table, FileReading file) {
        if (table.columns.isEmpty()) {
            return;
        }
        var ticks = new TableTicks(table, file);
        ticks.describe();
        table.forEach(row -> {
            ticks.read(row);
            ticks.sieve.passed(row.lastLine());
        });
        ticks.sieve.close();
    }

    private void read(Row row) {
        if (row.isBlank()) {
            blankRows++;
            return;
        }
        // In a file of one column, an empty line between values is a missing value.
        tally.missing(table.columns.size() == 1 && started ? blankRows : 0);
        blankRows = 0;
        String misfit = table.misfit(row, instruments.length > 1);
        if (misfit != null) {
            reject(row, new Fault(RejectReason.UNDECODABLE, misfit, null));
        } else if (tally.admits(row, filter)) {
            readCells(row);
        }
    }

    private void readCells(Row row) {
        String symbol = symbols.of(layout.symbol().of(row));
        long time = NO_TIME;
        Timing timed = null;
        for (int i = 0; i < instruments.length; i++) {
            Timing timing = timings.length == 0 ? null : timings[i];
            if (timing != null && !timing.equals(timed)) {
                timed = timing;
                time = timing.time(row, symbol);
                // Of tables side by side, one may end before another.
                if (time == TimeParser.INVALID && !(sideBySide && instruments[i].isAbsent(row))) {
                    reject(
                            row,
                            Fault.unreadable(
                                    Role.TIME, timing.text(row), Symbols.flaw(symbol) == null ? symbol : null));
                }
            }
            String own = instruments[i].instrument().symbol();
            if (time != TimeParser.INVALID) {
                readPrice(row, instruments[i], own.isEmpty() ? symbol : own, time);
            }
        }
    }

    private void readPrice(Row row, PriceCells cells, String symbol, long time) {
        if (table.grid.garbles(symbol, row.line())) {
            throw FileTally.garbled(table.source, row.line());
        }
        String flaw = Symbols.flaw(symbol);
        Tick tick = flaw == null ? cells.read(row, symbol, time, table.source.name()) : null;
        if (tick != null) {
            started = true;
            sieve.add(
                    tick,
                    ids == null ? null : TradeId.of(row.cell(ids.index()), ids.is(Hint.TRADE_ID)),
                    layout.periodic());
            return;
        }
        Fault fault = flaw == null ? cells.fault(row, symbol) : new Fault(RejectReason.BAD_SYMBOL, flaw, null);
        if (fault == null) {
            tally.missing(1);
        } else {
            reject(row, fault);
        }
    }

    private void reject(Row row, Fault fault) {
        if (table.isAside(row)) {
            tally.skip();
        } else {
            tally.reject(fault, row.line(), row.text());
        }
    }

    private void describe() {
        tally.note("format", table.describe() + (mark == DecimalMark.COMMA ? ", decimal commas" : ""));
        tally.note(
                "time",
                timings.length == 0 ? "none" : timings[0].describe() + (sideBySide ? "; each symbol has its own" : ""));
        Instrument first = layout.instruments().get(0);
        List<Column> symbol = layout.symbol().columns();
        if (first.symbol().isEmpty()) {
            tally.note("symbol", symbol.isEmpty() ? file.describeSymbol() : SampledTable.labels(symbol));
        } else {
            tally.note(
                    "symbol",
                    "from the header: " + Plural.count(instruments.length, "symbol") + ", the first "
                            + Printable.quote(first.symbol()));
        }
        tally.note(
                "values",
                first.describe()
                        + (instruments.length > 1 ? "; and so on for each symbol" : "")
                        + (instruments[0].hasSignedSizes() ? "; the sign of a size is dropped" : "")
                        + (table.isNamed() || table.columns.size() <= 2
                                ? ""
                                : " (judged by the values; --header names them)"));
        layout.findings().forEach(tally::finding);
        filter.describe().forEach(note -> tally.note("rows", note));
        Set<Integer> used = Stream.of(
                        layout.numbers(),
                        symbol,
                        Stream.of(timings)
                                .flatMap(timing -> timing.columns().stream())
                                .toList(),
                        Stream.ofNullable(ids).toList())
                .flatMap(List::stream)
                .map(Column::index)
                .collect(Collectors.toSet());
        List<Column> unused = table.columns.stream()
                .filter(column -> !used.contains(column.index()) && column.kind() != CellKind.EMPTY)
                .toList();
        if (!unused.isEmpty()) {
            tally.note("unused", SampledTable.labels(unused));
        }
    }
}
