package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a table's data starts, and what the rows above it say: titles, notes, and a header of one row or several. */
final class TableHeader {
    private static final int ROWS_JUDGED = 200;
    private static final int FEWEST_PERIODS_ACROSS = 5;

    private final List<Row> rows;
    private final List<List<CellKind>> kinds;
    private final CellKind.Classifier judge;
    private final List<CellKind> shape;
    private final int start;
    private final int header;

    /** Studies the first rows of a table, none of them blank. */
    TableHeader(List<Row> sample, CellKind.Classifier judge) {
        this.rows = sample.subList(0, Math.min(sample.size(), ROWS_JUDGED));
        this.judge = judge;
        this.kinds = rows.stream()
                .map(row -> row.cells().stream().map(judge::of).toList())
                .toList();
        this.shape = usualShape();
        int named = firstNamedRow();
        int first = IntStream.range(named + 1, rows.size())
                .filter(this::fitsShape)
                .findFirst()
                .orElse(rows.size());
        this.header = bestHeader(first);
        // A first row with a bad or missing value is still data, to be counted or rejected.
        while (first - 1 > header && isDamagedData(first - 1, named >= 0)) {
            first--;
        }
        this.start = first;
    }

    /** The index of the first row of data, or the number of rows judged if there is none. */
    int start() {
        return start;
    }

    boolean hasData() {
        return start < rows.size() && !shape.isEmpty();
    }

    @Nullable
    Row header() {
        return header < 0 ? null : rows.get(header);
    }

    /** Whether dates or years run along a row above the data, or along its first. */
    boolean runsAcross() {
        return IntStream.rangeClosed(0, Math.min(start, rows.size() - 1)).anyMatch(row -> {
            List<String> periods = rows.get(row).cells().stream()
                    .filter(cell -> judge.of(cell) == CellKind.TIME || cell.matches("(19|20)\\d\\d"))
                    .distinct()
                    .toList();
            boolean years = periods.stream().allMatch(cell -> cell.length() == 4);
            return periods.size() >= FEWEST_PERIODS_ACROSS
                    && !shape.contains(CellKind.TIME)
                    && (!years
                            || IntStream.range(1, periods.size())
                                    .allMatch(i -> Integer.parseInt(periods.get(i))
                                            == Integer.parseInt(periods.get(i - 1)) + 1));
        });
    }

    /** Each column's name, taken from another header row where the main one leaves it blank. */
    List<String> names() {
        if (header < 0) {
            return List.of();
        }
        List<String> names = new ArrayList<>(rows.get(header).cells());
        if (lacksIndexName(header)) {
            names.add(0, "");
        }
        for (Row other : rows.subList(Math.max(0, header - 1), start)) {
            for (int i = 0; i < names.size(); i++) {
                if (names.get(i).isEmpty() && FieldNames.meaning(other.cell(i)) != null) {
                    names.set(i, other.cell(i));
                }
            }
        }
        return names;
    }

    /** The symbol over each column, where a header row beside the main one gives them; else empty. */
    List<String> groups() {
        if (header < 0) {
            return List.of();
        }
        List<String> priceNames = rows.get(header).cells().stream()
                .filter(TableHeader::namesPrice)
                .toList();
        boolean repeats = priceNames.stream().distinct().count() < priceNames.size();
        for (int row : new int[] {header - 1, header + 1}) {
            if (row < 0 || row >= start || priceNames.isEmpty() || rows.get(row).filledWidth() < 2) {
                continue;
            }
            Meaning label = FieldNames.meaning(rows.get(row).cell(0));
            boolean overValues = shape.indexOf(CellKind.NUMBER) > 0
                    && rows.get(row).filledWidth() > shape.lastIndexOf(CellKind.NUMBER);
            if (repeats || (overValues && label != null && label.role() == Role.SYMBOL && label.tier() == 0)) {
                return spread(rows.get(row));
            }
        }
        return List.of();
    }

    // A spreadsheet writes a merged cell once, over the first of its columns.
    private List<String> spread(Row row) {
        List<String> groups = new ArrayList<>(List.of(row.cell(0)));
        for (int i = 1; i < shape.size(); i++) {
            groups.add(row.cell(i).isEmpty() ? groups.get(i - 1) : row.cell(i));
        }
        return groups;
    }

    // Each column's commonest kind of cell, ignoring empty ones. The first third of the rows is left out, as it may
    // hold titles.
    private List<CellKind> usualShape() {
        List<List<CellKind>> bearing = kinds.stream()
                .filter(row -> row.stream().anyMatch(CellKind::isValue))
                .toList();
        List<List<CellKind>> later = bearing.subList(bearing.size() < 4 ? 0 : bearing.size() / 3, bearing.size());
        int width = Majority.commonest(later.stream().map(List::size).toList(), 0);
        return IntStream.range(0, width)
                .mapToObj(i -> Majority.commonest(
                        later.stream()
                                .filter(row -> row.size() == width)
                                .map(row -> row.get(i))
                                .filter(kind -> kind != CellKind.EMPTY)
                                .toList(),
                        CellKind.EMPTY))
                .toList();
    }

    private int firstNamedRow() {
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = rows.get(row).cells();
            if (cells.size() >= shape.size() - 1
                    && roles(row) >= Math.min(2, shape.size())
                    && cells.stream().anyMatch(TableHeader::namesPrice)) {
                return row;
            }
            if (fitsShape(row) && cells.stream().anyMatch(judge::isTime)) {
                break;
            }
        }
        return -1;
    }

    private boolean fitsShape(int row) {
        List<CellKind> own = kinds.get(row);
        int time = shape.indexOf(CellKind.TIME);
        if (time >= 0) {
            return time < own.size()
                    && own.get(time) == CellKind.TIME
                    && (own.contains(CellKind.NUMBER) || !own.contains(CellKind.WORD));
        }
        return own.size() > shape.lastIndexOf(CellKind.NUMBER)
                && own.contains(CellKind.NUMBER)
                && IntStream.range(0, Math.min(own.size(), shape.size()))
                        .noneMatch(i -> shape.get(i) == CellKind.NUMBER && own.get(i) == CellKind.WORD)
                && !numbersColumns(row);
    }

    // Pandas heads unnamed columns ",0,1,2".
    private boolean numbersColumns(int row) {
        List<String> cells = rows.get(row).cells();
        return row == 0
                && cells.get(0).isEmpty()
                && IntStream.range(1, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(i - 1)));
    }

    private boolean isDamagedData(int row, boolean underNames) {
        List<CellKind> own = kinds.get(row);
        boolean anyValue = own.stream().anyMatch(CellKind::isValue);
        String time = rows.get(row).cell(Math.max(0, shape.indexOf(CellKind.TIME)));
        return !own.contains(CellKind.WORD)
                || (anyValue && (underNames || (!time.isEmpty() && Character.isDigit(time.charAt(0)))));
    }

    // The row that names the most roles, then the most columns.
    private int bestHeader(int end) {
        int best = -1;
        long bestScore = 0;
        for (int row = 0; row < end; row++) {
            Row cells = rows.get(row);
            int shift = lacksIndexName(row) ? 1 : 0;
            long named = IntStream.range(0, shape.size())
                    .filter(i -> shape.get(i) == CellKind.NUMBER)
                    .mapToObj(i -> cells.cell(i - shift))
                    .filter(cell -> !Numbers.isMissing(cell))
                    .distinct()
                    .count();
            boolean title = shape.size() > 1 && cells.filledWidth() + shift < 2;
            long score = named == 0 || title || startsWithValue(row) ? 0 : roles(row) * InputLimits.COLUMNS + named;
            if (score > bestScore) {
                best = row;
                bestScore = score;
            }
        }
        return best;
    }

    private boolean startsWithValue(int row) {
        return kinds.get(row).get(0).isValue();
    }

    // R leaves the column of row names out of the header.
    private boolean lacksIndexName(int row) {
        Row names = rows.get(row);
        if (names.cells().size() != shape.size() - 1
                || shape.get(shape.size() - 1) == CellKind.EMPTY
                || row + 1 == rows.size()) {
            return false;
        }
        Meaning first = FieldNames.meaning(names.cell(0));
        Row next = rows.get(row + 1);
        boolean namesValue =
                first == null ? next.text().startsWith("\"") : first.role() != Role.TIME && first.role() != Role.DATE;
        return next.cell(0).equals("1") || (shape.get(0) == CellKind.TIME && namesValue);
    }

    private long roles(int row) {
        return rows.get(row).cells().stream()
                .map(FieldNames::meaning)
                .filter(Objects::nonNull)
                .map(Meaning::role)
                .distinct()
                .count();
    }

    private static boolean namesPrice(String name) {
        Meaning meaning = FieldNames.meaning(name);
        return meaning != null && EnumSet.of(Role.PRICE, Role.CLOSE, Role.BID).contains(meaning.role());
    }
}
