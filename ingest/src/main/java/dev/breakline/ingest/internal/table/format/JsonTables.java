package dev.breakline.ingest.internal.table.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.MessageKeys;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.DecodedGrid;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Epochs;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Finds the tables in a JSON document: columns side by side, rows under a list of names, keyed rows, or bare rows. */
public final class JsonTables {
    private static final List<String> NAME_LISTS = List.of("columns", "column_names", "fields", "header", "headers");
    private static final Set<String> TIME_LISTS = Set.of("t", "ticks", "index", "timestamps", "times", "dates");
    private static final Set<String> BOOK_SIDES = Set.of("bids", "asks", "a", "b", "as", "bs", "changes");
    private static final Pattern INDEX = Pattern.compile("-?\\d+|\\d{4}-\\d\\d.*");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    /**
     * One table.
     *
     * @param names null for bare rows
     * @param symbol empty unless the document names it, as is {@code zone}
     */
    public record Found(@Nullable List<String> names, List<List<String>> rows, String symbol, String zone) {}

    private final List<Found> found = new ArrayList<>();

    private JsonTables() {}

    public static List<Found> in(JsonNode document) {
        var tables = new JsonTables();
        tables.search("", document, "", "");
        return tables.found;
    }

    /** Whether it is an array of plain values with a time among them. */
    public static boolean isBareRow(JsonNode row) {
        return row.size() > 1
                && row.isArray()
                && holdsValues(row)
                && items(row).anyMatch(cell -> isTime(cell.asText()));
    }

    /** The zone that an object states for what it holds. */
    public static Optional<String> zone(JsonNode object) {
        return stated(object, key -> FieldNames.hint(key) == Hint.ZONE);
    }

    /** The values of an object, in the order of some names. */
    public static List<String> cells(JsonNode object, List<String> names) {
        return names.stream().map(name -> cell(object.path(name))).toList();
    }

    public static List<String> cells(JsonNode row) {
        return items(row).map(JsonTables::cell).toList();
    }

    private void search(String name, JsonNode node, String outerSymbol, String outerZone) {
        String keyed = MessageKeys.isSymbol(name) ? name : outerSymbol;
        String symbol = stated(node, JsonTables::namesSymbol).orElse(keyed);
        String zone = zone(node).orElse(outerZone);
        Found table = node.isArray()
                ? bareRows(name, node)
                : Stream.<Function<JsonNode, @Nullable Found>>of(
                                JsonTables::namedRows,
                                JsonTables::columns,
                                JsonTables::keyedColumns,
                                JsonTables::keyedRows)
                        .map(shape -> shape.apply(node))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        if (table != null) {
            found.add(new Found(table.names(), table.rows(), symbol, zone));
        } else if (node.isArray()) {
            items(node).filter(JsonNode::isObject).forEach(item -> search(name, item, symbol, zone));
        } else {
            node.properties().stream()
                    .filter(field -> !field.getValue().isEmpty() && !BOOK_SIDES.contains(field.getKey()))
                    .forEach(field -> search(field.getKey(), field.getValue(), symbol, zone));
        }
    }

    // [[time, open, high, low, close], ...]. Pairs under another name than a price's are volumes or the like.
    private static @Nullable Found bareRows(String name, JsonNode array) {
        boolean priced = array.path(0).size() > 2 || MessageKeys.listsPrices(name) || MessageKeys.isSymbol(name);
        return priced && isBareRow(array.path(0)) ? table(null, items(array).map(JsonTables::cells)) : null;
    }

    // {"columns": [names], "index": [times], "data": [rows]}
    private static @Nullable Found namedRows(JsonNode object) {
        JsonNode names = NAME_LISTS.stream()
                .map(object::path)
                .filter(JsonNode::isArray)
                .findFirst()
                .orElse(null);
        JsonNode rows = names == null
                ? null
                : items(object)
                        .filter(list -> !list.equals(names)
                                && list.path(0).isArray()
                                && list.path(0).size() == names.size())
                        .reduce((index, data) -> data)
                        .orElse(null);
        if (names == null || rows == null) {
            return null;
        }
        JsonNode index = object.path("index");
        List<String> header = items(names)
                .map(name -> name.isArray()
                        ? name.toString().replace('"', '\'')
                        : (name.isObject() ? name.path("name") : name).asText())
                .toList();
        return table(
                after("", header),
                IntStream.range(0, rows.size()).mapToObj(i -> after(cell(index.path(i)), cells(rows.get(i)))));
    }

    // {"timestamp": [times], "quote": [{"close": [prices]}]}
    private static @Nullable Found columns(JsonNode object) {
        int length = object.properties().stream()
                .filter(field ->
                        field.getValue().isArray() && holdsValues(field.getValue()) && namesTimes(field.getKey()))
                .mapToInt(field -> field.getValue().size())
                .max()
                .orElse(0);
        List<Map.Entry<String, JsonNode>> lists =
                length == 0 ? List.of() : lists("", object, length).toList();
        return lists.size() < 2
                ? null
                : table(
                        lists.stream()
                                .map(list -> TIME_LISTS.contains(list.getKey())
                                                && isTime(
                                                        list.getValue().path(0).asText())
                                        ? "time"
                                        : list.getKey())
                                .toList(),
                        IntStream.range(0, length)
                                .mapToObj(i -> lists.stream()
                                        .map(list -> cell(list.getValue().get(i)))
                                        .toList()));
    }

    private static Stream<Map.Entry<String, JsonNode>> lists(String name, JsonNode node, int length) {
        if (node.isObject()) {
            return node.properties().stream().flatMap(field -> lists(field.getKey(), field.getValue(), length));
        }
        if (node.isArray() && holdsValues(node)) {
            return node.size() == length ? Stream.of(Map.entry(name, node)) : Stream.empty();
        }
        return node.size() == 1 ? lists(name, node.get(0), length) : Stream.empty();
    }

    // {"Open": {time: price}, "Close": {time: price}}, where the keys may only number the rows.
    private static @Nullable Found keyedColumns(JsonNode object) {
        if (object.isEmpty()
                || !items(object)
                        .allMatch(column -> column.isObject()
                                && holdsValues(column)
                                && allKeys(column, INDEX.asMatchPredicate()))) {
            return null;
        }
        return table(
                after("", keys(object).toList()),
                items(object)
                        .flatMap(JsonTables::keys)
                        .distinct()
                        .map(key -> after(
                                key,
                                items(object)
                                        .map(column -> cell(column.path(key)))
                                        .toList())));
    }

    // {time: {"Open": price, "Close": price}}, or {time: price}
    private static @Nullable Found keyedRows(JsonNode object) {
        if (holdsValues(object)) {
            return allKeys(object, JsonTables::isTime)
                    ? table(List.of("time", "price"), keys(object).map(key -> List.of(key, cell(object.get(key)))))
                    : null;
        }
        if (!allKeys(object, INDEX.asMatchPredicate())
                || !items(object).allMatch(row -> row.isObject() && holdsValues(row))) {
            return null;
        }
        List<String> names = items(object).flatMap(JsonTables::keys).distinct().toList();
        return table(after("", names), keys(object).map(key -> after(key, cells(object.get(key), names))));
    }

    // Limits the cells: rows with different keys can make a table far larger than the document.
    private static Found table(@Nullable List<String> names, Stream<List<String>> rows) {
        long[] cells = {0};
        return new Found(
                names,
                rows.peek(row -> {
                            cells[0] += row.size();
                            if (cells[0] > InputLimits.DOCUMENT_TOKENS || row.size() > InputLimits.COLUMNS) {
                                throw new UsageException("a table in JSON is past the limit of " + InputLimits.COLUMNS
                                        + " columns or " + InputLimits.DOCUMENT_TOKENS + " cells");
                            }
                        })
                        .toList(),
                "",
                "");
    }

    // Finds a value by its key, among the object's own fields or those of a part such as "meta".
    private static Optional<String> stated(JsonNode object, Predicate<String> named) {
        return Stream.concat(
                        Stream.of(object),
                        object.properties().stream()
                                .filter(part -> !MessageKeys.isSymbol(part.getKey()))
                                .map(Map.Entry::getValue))
                .flatMap(part -> part.properties().stream())
                .filter(field ->
                        (field.getValue().isTextual() || field.getValue().isInt()) && named.test(field.getKey()))
                .map(field -> field.getValue().asText())
                .max(Comparator.comparing(text -> text.contains("/")));
    }

    private static boolean namesSymbol(String name) {
        Meaning meaning = FieldNames.meaning(name);
        return meaning != null && meaning.role() == Role.SYMBOL && meaning.tier() == 0;
    }

    private static boolean namesTimes(String name) {
        Meaning meaning = FieldNames.meaning(name);
        return TIME_LISTS.contains(name)
                || (meaning != null && (meaning.role() == Role.TIME || meaning.role() == Role.DATE));
    }

    private static boolean isTime(String text) {
        return DATE.matcher(text).matches() || Epochs.likelyUnit(Numbers.parse(text, DecimalMark.POINT)) >= 0;
    }

    private static String cell(JsonNode value) {
        return value.isFloatingPointNumber()
                ? DecodedGrid.cell(value.doubleValue())
                : value.isNull() ? "" : value.asText().trim();
    }

    private static List<String> after(String first, List<String> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    private static boolean holdsValues(JsonNode node) {
        return items(node).allMatch(JsonNode::isValueNode);
    }

    private static boolean allKeys(JsonNode object, Predicate<String> test) {
        return !object.isEmpty() && keys(object).allMatch(test);
    }

    private static Stream<String> keys(JsonNode object) {
        return object.properties().stream().map(Map.Entry::getKey);
    }

    private static Stream<JsonNode> items(JsonNode node) {
        return StreamSupport.stream(node.spliterator(), false);
    }
}
