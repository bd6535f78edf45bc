package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Epochs;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.List;
import java.util.Set;

/** Arrays of values with no names, in the two layouts that speak for themselves. */
final class PlainRows {
    private static final List<Role> BAR = List.of(Role.TIME, Role.OPEN, Role.HIGH, Role.LOW, Role.CLOSE, Role.SIZE);
    private static final List<Role> POINT = List.of(Role.TIME, Role.PRICE);
    private static final Set<String> POINT_LISTS = Set.of("", "prices", "data", "values");

    private PlainRows() {}

    /** The roles of the leading values of {@code row}, found under the field {@code name}; empty if unknown. */
    static List<Role> roles(String name, JsonNode row) {
        if (row.size() < 2 || Epochs.likelyUnit(number(row, 0)) < 0 || Epochs.likelyUnit(number(row, 1)) >= 0) {
            return List.of();
        }
        if (row.size() == 2) {
            return POINT_LISTS.contains(name) ? POINT : List.of();
        }
        double open = number(row, 1);
        double close = number(row, 4);
        return number(row, 2) >= Math.max(open, close) && number(row, 3) <= Math.min(open, close) ? BAR : List.of();
    }

    private static double number(JsonNode row, int index) {
        return Numbers.parse(row.path(index).asText(), DecimalMark.POINT);
    }
}
