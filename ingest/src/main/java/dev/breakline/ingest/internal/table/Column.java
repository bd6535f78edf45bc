package dev.breakline.ingest.internal.table;

import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column as the sample shows it.
 *
 * @param name empty if it has none
 * @param group the symbol that a second header row puts over it, or empty
 * @param cells its cell in each sampled row
 * @param look what most of its filled cells look like
 */
public record Column(int index, String name, String group, List<String> cells, CellKind look) {
    private static final int CELLS_JUDGED = 100;
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "unnamed\\d*|(trade|agg|row|order|instrument|publisher)?(id|no|nr|num)|row|idx|seq(uence)?|.*(flags?|comments?|notes?|status|remarks?)");

    static Column of(int index, String name, String group, List<Row> rows, CellKind.Judge judge) {
        List<String> cells = rows.stream().map(row -> row.cell(index)).toList();
        List<String> filled =
                cells.stream().filter(cell -> !Numbers.isMissing(cell)).toList();
        int stride = 1 + filled.size() / CELLS_JUDGED;
        List<CellKind> looks = IntStream.iterate(0, i -> i < filled.size(), i -> i + stride)
                .mapToObj(i -> judge.of(filled.get(i)))
                .toList();
        CellKind look = Majority.most(looks, CellKind.NUMBER::equals)
                ? CellKind.NUMBER
                : Majority.commonest(looks, CellKind.EMPTY);
        return new Column(index, name, group, cells, look);
    }

    public Column named(String newName, String newGroup) {
        return new Column(index, newName, newGroup, cells, look);
    }

    @Nullable
    public Meaning meaning() {
        return FieldNames.meaning(name);
    }

    /** The tier of its name if that names the role, else {@link Integer#MAX_VALUE}. */
    public int tier(Role role) {
        Meaning meaning = meaning();
        return meaning != null && meaning.role() == role ? meaning.tier() : Integer.MAX_VALUE;
    }

    public boolean is(Role role) {
        return tier(role) != Integer.MAX_VALUE;
    }

    public List<String> filled() {
        return cells.stream().filter(cell -> !Numbers.isMissing(cell)).toList();
    }

    /** Its numbers, without the cells that hold none. */
    public double[] numbers() {
        return cells.stream()
                .mapToDouble(CellKind::number)
                .filter(Double::isFinite)
                .toArray();
    }

    public boolean isAllZero() {
        return cells.stream().mapToDouble(CellKind::number).noneMatch(value -> Math.abs(value) > 0);
    }

    /** Whether it holds numbers, or is named and may yet. */
    public boolean mayHoldNumbers() {
        return look == CellKind.NUMBER || (look == CellKind.EMPTY && !name.isEmpty());
    }

    /** Whether it is plainly meant as a price, so that text in it is a fault and no reason to look elsewhere. */
    public boolean isNamedAsPrice() {
        return Stream.of(Role.PRICE, Role.CLOSE, Role.BID, Role.ASK).anyMatch(role -> tier(role) == 0);
    }

    /** Whether it rises by one from row to row. */
    public boolean counts() {
        double[] numbers = numbers();
        return numbers.length > 1 && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
    }

    /** Whether it numbers or annotates the rows, and so is no series. */
    public boolean isBookkeeping() {
        String plain = FieldNames.plain(name);
        boolean mayNumberRows =
                index == 0 && List.of("", "index", "i", "n", "t", "x", "step").contains(plain);
        // Upper case is spared, since ROW and ID could be tickers.
        boolean ticker = name.length() <= 4 && name.equals(name.toUpperCase(Locale.ROOT)) && !counts();
        return (mayNumberRows && counts())
                || (!ticker && BOOKKEEPING.matcher(plain).matches());
    }

    /** The column as messages name it. */
    public String label() {
        return "column " + (index + 1) + (name.isEmpty() ? "" : " " + Printable.quote(name));
    }
}
