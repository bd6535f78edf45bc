package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.common.InputLimits;
import dev.breakline.ingest.internal.common.Plural;
import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.internal.source.LineStream;
import dev.breakline.ingest.internal.source.Source;
import dev.breakline.ingest.internal.source.SourceText;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A delimited file opened as a table: its columns as a sample shows them, then its rows one by one. */
public final class SampledTable {
    private static final int MOST_CELLS_SAMPLED = 500_000;

    public final Source source;
    public final ReadOptions options;
    final CellKind.Judge judge;
    final char delimiter;
    public final List<Column> columns;
    /** The first rows of data. */
    public final List<Row> sample;

    private final SourceText text;
    private final @Nullable Row header;
    private final long firstLine;
    private final int namedWidth;
    private final int usualWidth;
    private final int neededWidth;

    /** Studies the first {@code lines} of a text. A table with no data has no columns. */
    public SampledTable(SourceText text, List<Line> lines, ReadOptions options) {
        this.text = text;
        this.source = text.source();
        this.options = options;
        this.judge = new CellKind.Judge(options);

        refuseUnlessText(lines);
        this.delimiter = Delimiters.find(source, lines, options, judge);
        List<Row> all = split(lines);
        List<Row> rows = all.stream().filter(row -> row.filledWidth() > 0).toList();
        var head = new TableHeader(rows, judge);
        refuseUnlessTable(all, head);
        this.header = head.header();
        this.sample = head.hasData()
                ? rows.subList(head.start(), rows.size()).stream()
                        .filter(row -> !repeatsHeader(row))
                        .limit(MOST_CELLS_SAMPLED / Math.max(1, head.names().size()))
                        .toList()
                : List.of();
        this.firstLine = head.start() == 0 || sample.isEmpty()
                ? options.skipLines + 1L
                : rows.get(head.start() - 1).lastLine() + 1;
        List<String> names = options.header.isEmpty()
                ? head.names()
                : options.header.stream()
                        .map(name -> name.equals("-") ? "" : name)
                        .toList();
        this.usualWidth = Majority.commonest(
                sample.stream().map(row -> row.cells().size()).toList(), 0);
        this.neededWidth =
                Majority.commonest(sample.stream().map(Row::filledWidth).toList(), 0);
        this.namedWidth =
                names.isEmpty() || !options.header.isEmpty() ? Math.max(usualWidth, names.size()) : names.size();
        var nameRow = new Row(names, 0, "", null);
        var groupRow = new Row(head.groups(), 0, "", null);
        this.columns = IntStream.range(0, sample.isEmpty() ? 0 : namedWidth)
                .mapToObj(i -> Column.of(i, nameRow.cell(i), groupRow.cell(i), sample, judge))
                .toList();
    }

    public boolean isNamed() {
        return header != null || !options.header.isEmpty();
    }

    public String describe() {
        long above = firstLine - (header == null ? 1 : 2);
        return Delimiters.describe(delimiter)
                + (header == null ? ", no header" : ", header on line " + header.line())
                + (above > 0 ? ", " + Plural.count(above, "other line") + " above the data" : "");
    }

    /** Takes the rows of data, blank ones included. */
    public void forEach(Consumer<Row> action) {
        scan(text.lines(), row -> {
            action.accept(row);
            return false;
        });
    }

    /** Looks through the rows of data, as far as the source allows, until {@code found} is true of one. */
    public void search(Predicate<Row> found) {
        text.lookAhead(lines -> scan(lines, found));
    }

    /** Why the cells of a row cannot be trusted to be in their columns, or null. */
    @Nullable
    public String misfit(Row row, boolean mayEndEarly) {
        int width = row.cells().size();
        if (row.flaw() != null || (width == usualWidth && width <= namedWidth)) {
            return row.flaw();
        }
        boolean tooWide = row.filledWidth() > namedWidth
                || (width > namedWidth && width > usualWidth && row.filledWidth() > neededWidth);
        boolean tooShort = width < Math.min(neededWidth, namedWidth) && !(mayEndEarly && width > 1);
        return tooWide || tooShort
                ? "the row has " + Plural.count(width, "cell") + " where the table has "
                        + Plural.count(namedWidth, "column")
                : null;
    }

    /** Whether a row that could not be read was never meant to be: a comment, or the header again. */
    public boolean isAside(Row row) {
        return row.looksLikeRemark() || repeatsHeader(row);
    }

    public boolean states(Role role) {
        return options.columns().containsKey(role);
    }

    /** The column that the user gave for a role; null if they gave none. */
    @Nullable
    public Column stated(Role role) {
        String name = options.columns().get(role);
        return name == null || name.equals(ReadOptions.NONE) ? null : column(name, "--" + role.word() + "-column");
    }

    /** The column with a name, or a number from 1. */
    Column column(String name, String option) {
        String plain = FieldNames.plain(name);
        return Stream.<Predicate<Column>>of(
                        column -> column.name().equals(name),
                        column -> name.equals(Integer.toString(column.index() + 1)),
                        column -> !plain.isEmpty()
                                && FieldNames.plain(column.name()).equals(plain))
                .flatMap(test -> columns.stream().filter(test))
                .findFirst()
                .orElseThrow(() ->
                        source.unreadable(option + " " + Printable.quote(name) + " is none of " + labels(columns)));
    }

    /** The first few of some columns, for a message. */
    public static String labels(List<Column> columns) {
        int shown = 12;
        String labels = columns.stream().limit(shown).map(Column::label).collect(Collectors.joining(", "));
        return columns.size() > shown ? labels + " and " + (columns.size() - shown) + " more" : labels;
    }

    private boolean repeatsHeader(Row row) {
        return header != null && row.cells().equals(header.cells());
    }

    private void scan(LineStream lines, Predicate<Row> found) {
        for (Line line = lines.peek(0); line != null && line.number() < firstLine; line = lines.peek(0)) {
            lines.next();
        }
        var rows = new Rows(source, lines, delimiter);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (header != null && row.cells().size() > 1 && isOtherHeader(row, header)) {
                throw source.unreadable("line " + row.line()
                        + " starts a second table, with its columns in another order: split the file there");
            }
            if (found.test(row)) {
                return;
            }
        }
    }

    private static boolean isOtherHeader(Row row, Row header) {
        for (String cell : row.cells()) {
            if (cell.isEmpty()
                    || Character.isDigit(cell.charAt(0))
                    || row.cells().size() != header.cells().size()) {
                return false;
            }
        }
        return !row.cells().equals(header.cells()) && Set.copyOf(row.cells()).equals(Set.copyOf(header.cells()));
    }

    private List<Row> split(List<Line> lines) {
        var rows = new Rows(source, LineStream.of(lines), delimiter);
        return Stream.generate(rows::next).takeWhile(Objects::nonNull).toList();
    }

    private void refuseUnlessText(List<Line> lines) {
        String first = lines.stream()
                .map(Line::text)
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElse("");
        if (first.matches("(?is)\\s*<(!doctype|html|\\?xml|head|body|table).*")) {
            throw source.unreadable("it is a web page or XML, not a table; the download may have failed");
        }
        long controls = lines.stream()
                .flatMapToInt(line -> line.text().chars())
                .filter(c -> c > 0 && c < '\t')
                .count();
        if (options.delimiter == null && controls > Math.max(2, lines.size())) {
            throw source.unreadable("it is not text, and in no format that Breakline unpacks");
        }
        if (!lines.isEmpty() && lines.get(0).cut()) {
            throw source.unreadable("line " + lines.get(0).number() + " is longer than the limit of "
                    + InputLimits.RECORD_BYTES + " bytes");
        }
    }

    private void refuseUnlessTable(List<Row> rows, TableHeader head) {
        for (Row row : rows) {
            if (row.flaw() != null && !head.hasData()) {
                throw source.unreadable("line " + row.line() + ": " + row.flaw());
            }
        }
        if (!head.hasData() && rows.stream().filter(row -> !row.isBlank()).count() > 3) {
            throw source.unreadable(
                    "no row near its top holds a number or a time, so it is not a table of prices, or needs --delimiter or --skip-lines");
        }
        if (head.hasData() && head.runsAcross()) {
            throw source.unreadable("its dates run across the columns: transpose it, so that each row is one date");
        }
    }
}
