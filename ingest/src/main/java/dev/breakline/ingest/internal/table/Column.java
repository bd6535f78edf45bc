package dev.breakline.ingest.internal.table;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One column as the sample shows it.
 *
 * @param place where it is, in words
 * @param name empty if it has none
 * @param group the symbol that a second header row puts over it, or empty
 * @param cells its cell in each sampled row
 * @param kind what most of its filled cells look like
 * @param ticker whether its name is a symbol, even if it is spelled as a field is
 */
public record Column(
        int index, String place, String name, String group, List<String> cells, CellKind kind, boolean ticker) {
    // Pandas writes a name of two levels as ('Close', 'SPY').
    private static final Pattern TUPLE = Pattern.compile("[(\\[]'([^']*)', ?'([^']*)'[)\\]]");
    private static final int CELLS_JUDGED = 100;
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "unnamed\\d*|(trade|agg|row|order|instrument|publisher)?(id|no|nr|num)|row|idx|seq(uence)?|.*(flags?|comments?|notes?|status|remarks?)");

    static Column of(int index, String place, String name, String group, List<Row> rows, CellKind.Classifier judge) {
        List<String> cells = rows.stream().map(row -> row.cell(index)).toList();
        List<String> filled =
                cells.stream().filter(cell -> !Numbers.isMissing(cell)).toList();
        int stride = 1 + filled.size() / CELLS_JUDGED;
        List<CellKind> kinds = IntStream.iterate(0, i -> i < filled.size(), i -> i + stride)
                .mapToObj(i -> judge.of(filled.get(i)))
                .toList();
        CellKind kind = Majority.most(kinds, CellKind.NUMBER::equals)
                ? CellKind.NUMBER
                : Majority.commonest(kinds, CellKind.EMPTY);
        var column = new Column(index, place, name, group, cells, kind, false);
        Matcher levels = TUPLE.matcher(name);
        return levels.matches() ? column.withLevels(levels.group(1), levels.group(2)) : column;
    }

    // Either level may be the field, and the other the symbol. A ticker such as LOW can look like a field.
    private Column withLevels(String first, String second) {
        boolean fieldFirst =
                second.isEmpty() || isField(first) || !(isField(second) || FieldNames.meaning(second) != null);
        return fieldFirst ? named(first, second) : named(second, first);
    }

    private static boolean isField(String name) {
        return FieldNames.meaning(name) != null && !name.matches("[A-Z]{1,4}");
    }

    public Column named(String newName, String newGroup) {
        return new Column(index, place, newName, newGroup, cells, kind, ticker);
    }

    Column asTicker() {
        return new Column(index, place, name, group, cells, kind, true);
    }

    @Nullable
    public Meaning meaning() {
        return ticker ? null : FieldNames.meaning(name);
    }

    public boolean is(Hint hint) {
        return !ticker && FieldNames.hint(name) == hint;
    }

    /** The tier of its name if that names the role, else {@link Integer#MAX_VALUE}. */
    public int tier(Role role) {
        Meaning meaning = meaning();
        return meaning != null && meaning.role() == role ? meaning.tier() : Integer.MAX_VALUE;
    }

    public int priceRank(boolean quoted) {
        Meaning meaning = meaning();
        return meaning == null ? Meaning.NO_PRICE : meaning.priceRank(quoted);
    }

    public boolean is(Predicate<Meaning> test) {
        Meaning meaning = meaning();
        return meaning != null && test.test(meaning);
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

    /** Whether it has no number but the 0 and the -1 that stand for none. */
    public boolean isUnset() {
        return Arrays.stream(numbers()).allMatch(value -> value == 0 || value == -1);
    }

    /** Whether its numbers all lack a fraction, as codes and counts do. */
    public boolean isWhole() {
        return Arrays.stream(numbers()).allMatch(value -> value == Math.rint(value));
    }

    /** Whether it holds numbers, or has a name and is empty in the sample. */
    public boolean mayHoldNumbers() {
        return kind == CellKind.NUMBER || (kind == CellKind.EMPTY && !name.isEmpty());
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
        // A short name in capitals is not taken for bookkeeping, since ROW and ID could be tickers.
        boolean mayBeTicker = name.length() <= 4 && name.equals(name.toUpperCase(Locale.ROOT)) && !counts();
        return (mayNumberRows && counts())
                || (!mayBeTicker && BOOKKEEPING.matcher(plain).matches());
    }

    /** The symbol to use when this column is a series of its own. */
    public String seriesName() {
        return name.isEmpty() ? "column" + (index + 1) : Symbols.tidy(name.replaceAll("\\s+", " "));
    }

    /** The column as messages name it. */
    public String label() {
        return place + (name.isEmpty() ? "" : " " + Printable.quote(name));
    }
}
