package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.LetterNames;
import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.MessageKeys;
import dev.breakline.ingest.internal.field.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a JSON object and its nested objects, by role. Arrays, and objects keyed by a symbol or a date, are set
 * aside as parts, which may hold ticks of their own.
 */
final class MessageFields {
    private static final Set<String> NEVER_TICKS = Set.of("schema", "before", "bids", "asks", "changes");

    private static final Set<String> WRAPPERS = Set.of(
            "string",
            "double",
            "float",
            "long",
            "int",
            "value",
            "$date",
            "$numberLong",
            "$numberDouble",
            "$numberDecimal");

    private static final Pattern DATE_KEY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    /** A plain value with a role. */
    record Field(String name, JsonNode value, Meaning meaning, JsonNode owner, int depth) {
        String text() {
            return value.isNull() ? "" : value.asText().strip();
        }
    }

    /** Something nested that may hold ticks of its own. */
    record Part(String name, String path, JsonNode node) {}

    final MessageKind kind;
    final List<Part> parts = new ArrayList<>();

    private final Map<Hint, String> hints = new EnumMap<>(Hint.class);
    private final Part part;

    private final Map<Role, String> paths;
    private final @Nullable MessageFields outer;
    private final List<Field> fields = new ArrayList<>();

    MessageFields(Part part, @Nullable MessageFields outer, Map<Role, String> paths) {
        this.part = part;
        this.paths = paths;
        this.outer = outer;
        this.kind = outer == null ? new MessageKind() : outer.kind.inner();
        Role keyRole = keyRole(part.name());
        if (keyRole != null && !paths.containsKey(keyRole)) {
            fields.add(
                    new Field(part.name(), TextNode.valueOf(part.name()), new Meaning(keyRole, 2, 0), part.node(), 0));
        }
        if (part.node().isArray()) {
            addArray(part);
        } else {
            addObject(part, 0);
        }
    }

    /** The field that best fits a role, favouring those {@code beside} another. */
    @Nullable
    Field best(Role role, @Nullable Field beside) {
        Field best = null;
        for (Field field : fields) {
            if (field.meaning().role() == role && (best == null || compare(field, best, beside) < 0)) {
                best = field;
            }
        }
        return best;
    }

    /** As {@link #best}, but looks in the enclosing objects too. */
    @Nullable
    Field inherited(Role role, @Nullable Field beside) {
        Field own = best(role, beside);
        return own != null || outer == null ? own : outer.inherited(role, null);
    }

    /** The value of the field that gives a hint, or null. */
    @Nullable
    String hinted(Hint hint) {
        return hints.get(hint);
    }

    /** The zone that this object or an enclosing one names, or null. */
    @Nullable
    String zone() {
        String own = hints.get(Hint.ZONE);
        return own != null || outer == null ? own : outer.zone();
    }

    /** Every plain value here and in the enclosing objects, by its name; of two with one name, the nearer. */
    Map<String, String> values() {
        Map<String, String> values = new LinkedHashMap<>();
        for (MessageFields level = this; level != null; level = level.outer) {
            collect(level.part.node(), values);
        }
        return values;
    }

    private static void collect(JsonNode object, Map<String, String> values) {
        List<JsonNode> nested = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            JsonNode value = unwrapped(entry.getValue());
            if (value.isValueNode()) {
                values.putIfAbsent(
                        entry.getKey(), value.isNull() ? "" : value.asText().strip());
            } else if (keyRole(entry.getKey()) == null) {
                nested.add(value);
            }
        }
        nested.forEach(inner -> collect(inner, values));
    }

    /** Another field with as good a claim to the role as {@code field} and a different value, or null. */
    @Nullable
    Field rival(Field field) {
        for (Field other : fields) {
            if (other.meaning().equals(field.meaning())
                    && other.depth() == field.depth()
                    && !other.value().equals(field.value())) {
                return other;
            }
        }
        return null;
    }

    private static int compare(Field one, Field other, @Nullable Field beside) {
        int order = Boolean.compare(one.value().isNull(), other.value().isNull());
        order = order != 0 ? order : Integer.compare(distance(one, beside), distance(other, beside));
        return order != 0 ? order : one.meaning().compareTo(other.meaning());
    }

    private static int distance(Field field, @Nullable Field beside) {
        if (field.meaning().isTimeOfReceipt()) {
            return Integer.MAX_VALUE;
        }
        return beside != null
                        && field.depth() == beside.depth()
                        && field.owner().equals(beside.owner())
                ? -1
                : field.depth();
    }

    private void addObject(Part object, int depth) {
        JsonNode node = object.node();
        boolean inBar = node.has("o") && node.has("h") && node.has("l") && node.has("c");
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            String name = entry.getKey();
            JsonNode value = unwrapped(entry.getValue());
            String path = path(object, name);
            kind.notice(name, value);
            if (value.isValueNode()) {
                notice(name, value, node);
                add(name, path, value, meaning(depth == 0 ? "" : object.name(), name, value, inBar), node, depth);
            } else if (!NEVER_TICKS.contains(name) || !paths.isEmpty()) {
                addNested(new Part(name, path, value), depth);
            }
        }
    }

    private void notice(String name, JsonNode value, JsonNode owner) {
        Hint hint = name.length() > 1
                ? FieldNames.hint(name)
                : LetterNames.isTradeId(name, owner::has) ? Hint.SOME_ID : null;
        if (hint != null && !value.isNull()) {
            hints.merge(hint, value.asText().strip(), (known, other) -> other.contains("/") ? other : known);
        }
    }

    private void addNested(Part nested, int depth) {
        if (nested.node().isArray() || keyRole(nested.name()) != null) {
            parts.add(nested);
        } else {
            addObject(nested, depth + 1);
        }
    }

    private void addArray(Part array) {
        for (JsonNode item : array.node()) {
            // Kraken's [channel, [trades], "trade", "XMR/USD"]
            if (item.isTextual() && array.node().path(1).isArray() && MessageKeys.isSymbol(item.asText())) {
                add("", "", item, new Meaning(Role.SYMBOL, 2, 0), array.node(), 0);
            }
        }
        List<Role> roles = PlainRows.roles(array.name(), array.node());
        for (int i = 0; i < array.node().size(); i++) {
            JsonNode value = array.node().get(i);
            if (value.isValueNode()) {
                String name = Integer.toString(i);
                add(
                        name,
                        path(array, name),
                        value,
                        i < roles.size() && roles.get(i) != null ? new Meaning(roles.get(i), 0, 0) : null,
                        array.node(),
                        0);
            } else {
                parts.add(new Part(array.name(), array.path(), value));
            }
        }
    }

    private void add(String name, String path, JsonNode value, @Nullable Meaning meaning, JsonNode owner, int depth) {
        if (meaning != null && !paths.containsKey(meaning.role()) && !paths.containsValue(path)) {
            fields.add(new Field(name, value, meaning, owner, depth));
        }
        paths.forEach((role, stated) -> {
            if (stated.equals(path)) {
                fields.add(new Field(name, value, new Meaning(role, 0, 0), owner, depth));
            }
        });
    }

    private String path(Part parent, String name) {
        return paths.isEmpty() || parent.path().isEmpty() ? name : parent.path() + "." + name;
    }

    private static @Nullable Meaning meaning(String parent, String name, JsonNode value, boolean inBar) {
        if (value.isBoolean()) {
            return null;
        }
        if (name.length() == 1 || name.equals("bp") || name.equals("ap")) {
            return LetterNames.meaning(name, inBar, isText(name, value));
        }
        Meaning own = FieldNames.meaning(name);
        Meaning outer = parent.isEmpty() ? null : FieldNames.meaning(parent);
        if (outer == null) {
            return own;
        }
        // In {"bid": {"price": 1, "size": 2}} the price is the bid, and nothing was traded.
        if (outer.role() == Role.BID || outer.role() == Role.ASK) {
            return own != null && (own.role() == Role.PRICE || own.role() == Role.CLOSE) ? outer : null;
        }
        return outer.role() == Role.PRICE && (name.equals("amount") || name.equals("value")) ? outer : own;
    }

    // A quoted s is a symbol even if it is all digits; a quoted T is a time if it starts with one.
    private static boolean isText(String name, JsonNode value) {
        String text = value.isTextual() ? value.textValue() : null;
        return text != null
                && switch (name) {
                    case "s", "S" -> true;
                    case "T" -> text.isEmpty() || !Character.isDigit(text.charAt(0));
                    default -> false;
                };
    }

    private static @Nullable Role keyRole(String key) {
        if (key.length() < 2 || Character.isLowerCase(key.charAt(0))) {
            return null;
        }
        if (DATE_KEY.matcher(key).matches()) {
            return Role.TIME;
        }
        return MessageKeys.isSymbol(key) ? Role.SYMBOL : null;
    }

    // Avro's JSON and MongoDB's wrap a value in its type, as in {"double": 1.5}.
    private static JsonNode unwrapped(JsonNode value) {
        boolean wrapped = value.isObject()
                && value.size() == 1
                && WRAPPERS.contains(value.fieldNames().next());
        return wrapped ? unwrapped(value.elements().next()) : value;
    }
}
