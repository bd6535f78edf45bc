package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.option.ReadOptions;
import dev.breakline.ingest.internal.source.Source;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A grid opened as a table: its columns as a sample shows them, then its rows one by one. */
public final class SampledTable {
    private static final int MOST_CELLS_SAMPLED = 500_000;

    public final Source source;
    public final ReadOptions options;
    public final CellGrid grid;
    final CellKind.Classifier judge;
    public final List<Column> columns;
    /** The first rows of data. */
    public final List<Row> sample;

    /** The titles and notes above the data. */
    public final List<Row> titles;

    private final @Nullable Row header;
    private final long firstLine;
    private final int namedWidth;
    private final int usualWidth;
    private final int neededWidth;

    /** Studies the first rows of a grid. A table with no data has no columns. */
    public SampledTable(CellGrid grid, ReadOptions options) {
        this(grid, options, i -> "column " + (i + 1));
    }

    /** As the constructor, for a table made of messages. Errors then say "the field" and not a column's number. */
    public static SampledTable ofFields(CellGrid grid, ReadOptions options) {
        return new SampledTable(grid, options, i -> "the field");
    }

    private SampledTable(CellGrid grid, ReadOptions options, IntFunction<String> place) {
        this.grid = grid;
        this.source = grid.source();
        this.options = options;
        this.judge = new CellKind.Classifier(options);

        List<Row> all = grid.firstRows();
        List<Row> rows = all.stream().filter(row -> row.filledWidth() > 0).toList();
        List<String> given = grid.names();
        TableHeader head = given == null ? new TableHeader(rows, judge) : null;
        int start = head == null ? 0 : start(all, head, rows.size());
        this.header = head == null ? null : head.header();
        this.titles = rows.subList(0, start);
        List<String> names = !options.header.isEmpty()
                ? options.header.stream()
                        .map(name -> name.equals("-") ? "" : name)
                        .toList()
                : head == null ? Objects.requireNonNull(given) : head.names();
        this.sample = rows.subList(start, rows.size()).stream()
                .filter(row -> !isHeader(row))
                .limit(MOST_CELLS_SAMPLED / Math.max(1, names.size()))
                .toList();
        this.firstLine = start == 0 || sample.isEmpty()
                ? (head == null ? 1 : options.skipLines + 1L)
                : rows.get(start - 1).lastLine() + 1;
        this.usualWidth = Majority.commonest(
                sample.stream().map(row -> row.cells().size()).toList(), 0);
        this.neededWidth =
                Majority.commonest(sample.stream().map(Row::filledWidth).toList(), 0);
        this.namedWidth =
                names.isEmpty() || !options.header.isEmpty() ? Math.max(usualWidth, names.size()) : names.size();
        Row nameRow = Row.of(names, 0);
        Row groupRow = Row.of(head == null ? List.of() : head.groups(), 0);
        this.columns = TickerColumns.marked(
                IntStream.range(0, sample.isEmpty() ? 0 : namedWidth)
                        .mapToObj(i -> Column.of(i, place.apply(i), nameRow.cell(i), groupRow.cell(i), sample, judge))
                        .toList(),
                options);
    }

    public boolean isNamed() {
        return header != null || grid.names() != null || !options.header.isEmpty();
    }

    public String describe() {
        if (grid.names() != null) {
            return grid.describe();
        }
        long above = firstLine - (header == null ? 1 : 2);
        return grid.describe()
                + (header == null ? ", no header" : ", header on line " + header.line())
                + (above > 0 ? ", " + Plural.count(above, "other line") + " above the data" : "");
    }

    /** Takes the rows of data, blank ones included. */
    public void forEach(Consumer<Row> action) {
        grid.read(firstLine, row -> {
            refuseOtherHeader(row);
            action.accept(row);
            return false;
        });
    }

    /** Looks through the rows of data, as far as the source allows, until {@code found} is true of one. */
    public void search(Predicate<Row> found) {
        grid.search(firstLine, found);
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

    /** Whether an unreadable row is a comment or a repeat of the header, and so is skipped and not rejected. */
    public boolean isAside(Row row) {
        return row.looksLikeRemark() || isHeader(row);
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

    /** The columns that the user gave for the symbol, between commas unless one column has the whole name. */
    public List<Column> statedSymbol() {
        String names = options.columns().getOrDefault(Role.SYMBOL, ReadOptions.NONE);
        if (!names.contains(",")
                || columns.stream().anyMatch(column -> column.name().equals(names))) {
            return Stream.ofNullable(stated(Role.SYMBOL)).toList();
        }
        return Stream.of(names.split(",", -1))
                .map(name -> column(name.strip(), "--symbol-column"))
                .toList();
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

    public boolean isHeader(Row row) {
        return header != null && row.cells().equals(header.cells());
    }

    private void refuseOtherHeader(Row row) {
        if (header != null && row.cells().size() > 1 && isOtherHeader(row, header)) {
            throw source.unreadable("line " + row.line()
                    + " starts a second table, with its columns in another order: split the file there");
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

    // The index of the first row of data among the filled ones.
    private int start(List<Row> rows, TableHeader head, int filled) {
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
        return head.hasData() ? head.start() : filled;
    }
}
