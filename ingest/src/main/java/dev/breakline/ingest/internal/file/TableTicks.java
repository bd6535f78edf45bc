package dev.breakline.ingest.internal.file;

import dev.breakline.ingest.internal.common.Plural;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.source.TextEncoding;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.DecimalMarks;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.table.RowFilter;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.layout.Instrument;
import dev.breakline.ingest.internal.table.layout.Layout;
import dev.breakline.ingest.internal.table.time.Timing;
import dev.breakline.ingest.internal.tick.Fault;
import dev.breakline.ingest.internal.tick.Symbols;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.TimeParser;
import dev.breakline.schemas.RejectReason;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the rows of a table into ticks. */
public final class TableTicks {
    /** The time of a tick from a table that has none. */
    public static final long NO_TIME = Long.MAX_VALUE;

    private static final Pattern GUARDED_FORMULA = Pattern.compile("'[=+@-].*");

    private final SampledTable table;
    private final TextEncoding encoding;
    private final FileTally tally;
    private final Layout layout;
    private final DecimalMark mark;
    private final RowFilter filter;
    private final List<PriceCells> instruments;
    private final String fileSymbol;
    private final int symbolIndex;
    private int blankRows;

    TableTicks(SampledTable table, TextEncoding encoding, FileTally tally, boolean needsTimes) {
        this.table = table;
        this.encoding = encoding;
        this.tally = tally;
        this.layout = Layout.find(table, needsTimes);
        this.mark = DecimalMarks.find(table, layout.numbers());
        this.filter = new RowFilter(table);
        this.fileSymbol = table.options.symbolOf(table.source);
        this.symbolIndex = layout.symbol() == null ? -1 : layout.symbol().index();
        // A feed that flags which side of a quote has changed leaves the other side blank.
        boolean sidesCarryOver = symbolIndex < 0
                && table.columns.stream()
                        .anyMatch(column -> FieldNames.plain(column.name()).equals("flags"));
        boolean orderRecords = RowFilter.holdsOrderRecords(table);
        this.instruments = layout.instruments().stream()
                .map(instrument -> new PriceCells(instrument, mark, orderRecords, sidesCarryOver))
                .toList();
    }

    void read() {
        describe();
        table.forEach(this::read);
    }

    private void read(Row row) {
        if (row.isBlank()) {
            blankRows++;
            return;
        }
        // In one column, an empty line between values is a hole.
        tally.missing(table.columns.size() == 1 && tally.hasTicks() ? blankRows : 0);
        blankRows = 0;
        String misfit = table.misfit(row, instruments.size() > 1);
        if (misfit != null) {
            reject(row, new Fault(RejectReason.UNDECODABLE, misfit, null));
        } else if (filter.keeps(row)) {
            readCells(row);
        } else {
            tally.skip();
        }
    }

    private void readCells(Row row) {
        String symbol = symbol(row);
        Timing timing = layout.timing();
        long time = timing == null ? NO_TIME : timing.time(row, symbol);
        if (timing != null && time == TimeParser.INVALID) {
            reject(row, Fault.unreadable(Role.TIME, timing.text(row), Symbols.flaw(symbol) == null ? symbol : null));
            return;
        }
        for (PriceCells cells : instruments) {
            String own = cells.instrument().symbol().isEmpty()
                    ? symbol
                    : cells.instrument().symbol();
            if (encoding.garbles(own)) {
                throw FileTally.garbled(table.source, row.line());
            }
            String flaw = Symbols.flaw(own);
            Fault fault =
                    flaw != null ? new Fault(RejectReason.BAD_SYMBOL, flaw, null) : cells.read(row, own, time, tally);
            if (fault != null) {
                reject(row, fault);
            }
        }
    }

    private String symbol(Row row) {
        String cell = row.cell(symbolIndex);
        if (symbolIndex < 0 || (cell.isEmpty() && table.options.symbol != null)) {
            return fileSymbol;
        }
        return Symbols.tidy(
                cell.startsWith("'") && GUARDED_FORMULA.matcher(cell).matches() ? cell.substring(1) : cell);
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
        Timing timing = layout.timing();
        tally.note("time", timing == null ? "none" : timing.describe());
        Instrument first = layout.instruments().get(0);
        if (!first.symbol().isEmpty()) {
            tally.note(
                    "symbol",
                    "from the header: " + Plural.count(instruments.size(), "symbol") + ", the first "
                            + Printable.quote(first.symbol()));
        } else if (layout.symbol() != null) {
            tally.note("symbol", layout.symbol().label());
        } else {
            tally.note(
                    "symbol",
                    Printable.quote(fileSymbol)
                            + (table.options.symbol == null ? ", the file's name (--symbol gives another)" : ""));
        }
        tally.note(
                "values",
                first.describe()
                        + (instruments.size() > 1 ? "; and so on for each symbol" : "")
                        + (instruments.get(0).hasSignedSizes() ? "; the sign of a size is dropped" : "")
                        + (table.isNamed() || table.columns.size() <= 2
                                ? ""
                                : " (judged by the values; --header names them)"));
        filter.describe().forEach(note -> tally.note("rows", note));
        Set<Integer> used = Stream.concat(
                        layout.numbers().stream(), timing == null ? Stream.empty() : timing.columns().stream())
                .map(Column::index)
                .collect(Collectors.toSet());
        List<Column> unused = table.columns.stream()
                .filter(column -> !used.contains(column.index())
                        && column.index() != symbolIndex
                        && column.look() != CellKind.EMPTY)
                .toList();
        if (!unused.isEmpty()) {
            tally.note("unused", SampledTable.labels(unused));
        }
    }
}
