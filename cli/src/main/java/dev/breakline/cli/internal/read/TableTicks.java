package dev.breakline.cli.internal.read;

import dev.breakline.cli.internal.read.source.Encoding;
import dev.breakline.cli.internal.words.Figures;
import dev.breakline.job.internal.Printable;
import dev.breakline.job.internal.parse.DecimalMark;
import dev.breakline.job.internal.parse.Fault;
import dev.breakline.job.internal.parse.FieldNames;
import dev.breakline.job.internal.parse.Role;
import dev.breakline.job.internal.parse.Symbols;
import dev.breakline.job.internal.parse.TimeParser;
import dev.breakline.schemas.RejectReason;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the rows of a table into ticks. */
final class TableTicks {
    /** The time of a tick from a table that has none. */
    static final long NO_TIME = Long.MAX_VALUE;

    private static final Pattern GUARDED_FORMULA = Pattern.compile("'[=+@-].*");

    private final Sheet sheet;
    private final Encoding encoding;
    private final Tally tally;
    private final Layout layout;
    private final DecimalMark mark;
    private final RowFilter filter;
    private final List<PriceCells> instruments;
    private final String fileSymbol;
    private final int symbolIndex;
    private int blankRows;

    TableTicks(Sheet sheet, Encoding encoding, Tally tally, boolean needsTimes) {
        this.sheet = sheet;
        this.encoding = encoding;
        this.tally = tally;
        this.layout = Layout.find(sheet, needsTimes);
        this.mark = DecimalMarks.find(sheet, layout.numbers());
        this.filter = new RowFilter(sheet);
        this.fileSymbol = sheet.options.symbolOf(sheet.source);
        this.symbolIndex = layout.symbol() == null ? -1 : layout.symbol().index();
        // A feed that flags which side of a quote has changed leaves the other side blank.
        boolean sidesCarryOver = symbolIndex < 0
                && sheet.columns.stream()
                        .anyMatch(column -> FieldNames.plain(column.name()).equals("flags"));
        boolean orderRecords = RowFilter.holdsOrderRecords(sheet);
        this.instruments = layout.instruments().stream()
                .map(instrument -> new PriceCells(instrument, mark, orderRecords, sidesCarryOver))
                .toList();
    }

    void read() {
        describe();
        sheet.forEach(this::read);
    }

    private void read(Row row) {
        if (row.isBlank()) {
            blankRows++;
            return;
        }
        // In one column, an empty line between values is a hole.
        tally.missing(sheet.columns.size() == 1 && tally.hasTicks() ? blankRows : 0);
        blankRows = 0;
        String misfit = sheet.misfit(row, instruments.size() > 1);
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
                throw Tally.garbled(sheet.source, row.line());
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
        if (symbolIndex < 0 || (cell.isEmpty() && sheet.options.symbol != null)) {
            return fileSymbol;
        }
        return Symbols.tidy(
                cell.startsWith("'") && GUARDED_FORMULA.matcher(cell).matches() ? cell.substring(1) : cell);
    }

    private void reject(Row row, Fault fault) {
        if (sheet.isAside(row)) {
            tally.skip();
        } else {
            tally.reject(fault, row.line(), row.text());
        }
    }

    private void describe() {
        tally.note("format", sheet.describe() + (mark == DecimalMark.COMMA ? ", decimal commas" : ""));
        Timing timing = layout.timing();
        tally.note("time", timing == null ? "none" : timing.describe());
        Instrument first = layout.instruments().get(0);
        if (!first.symbol().isEmpty()) {
            tally.note(
                    "symbol",
                    "from the header: " + Figures.count(instruments.size(), "symbol") + ", the first "
                            + Printable.quote(first.symbol()));
        } else if (layout.symbol() != null) {
            tally.note("symbol", layout.symbol().label());
        } else {
            tally.note(
                    "symbol",
                    Printable.quote(fileSymbol)
                            + (sheet.options.symbol == null ? ", the file's name (--symbol gives another)" : ""));
        }
        tally.note(
                "values",
                first.describe()
                        + (instruments.size() > 1 ? "; and so on for each symbol" : "")
                        + (instruments.get(0).hasSignedSizes() ? "; the sign of a size is dropped" : "")
                        + (sheet.isNamed() || sheet.columns.size() <= 2
                                ? ""
                                : " (judged by the values; --header names them)"));
        filter.describe().forEach(note -> tally.note("rows", note));
        Set<Integer> used = Stream.concat(
                        layout.numbers().stream(), timing == null ? Stream.empty() : timing.columns().stream())
                .map(Column::index)
                .collect(Collectors.toSet());
        List<Column> unused = sheet.columns.stream()
                .filter(column ->
                        !used.contains(column.index()) && column.index() != symbolIndex && column.look() != Look.EMPTY)
                .toList();
        if (!unused.isEmpty()) {
            tally.note("unused", Sheet.labels(unused));
        }
    }
}
