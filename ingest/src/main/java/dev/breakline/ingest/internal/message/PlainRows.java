package dev.breakline.ingest.internal.message;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.ingest.internal.field.MessageKeys;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.value.DecimalMark;
import dev.breakline.ingest.internal.value.Epochs;
import dev.breakline.ingest.internal.value.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises arrays of unnamed values by their layout, such as [time, open, high, low, close, volume]. */
final class PlainRows {
    private static final List<Role> BAR = List.of(Role.TIME, Role.OPEN, Role.HIGH, Role.LOW, Role.CLOSE, Role.SIZE);
    private static final List<@Nullable Role> BAR_WITH_AVERAGE =
            Arrays.asList(Role.TIME, Role.OPEN, Role.HIGH, Role.LOW, Role.CLOSE, null, Role.SIZE);
    private static final List<Role> POINT = List.of(Role.TIME, Role.PRICE);
    private static final List<Role> TRADE = List.of(Role.PRICE, Role.SIZE, Role.TIME);
    private static final Set<String> SIDES = Set.of("b", "s");

    private PlainRows() {}

    /** The roles of the leading values of {@code row}, found under the field {@code name}; empty if unknown. */
    static List<Role> roles(String name, JsonNode row) {
        if (SIDES.contains(row.path(3).asText()) && Epochs.likelyUnit(number(row, 2)) >= 0) {
            return TRADE;
        }
        if (row.size() < 2 || Epochs.likelyUnit(number(row, 0)) < 0 || Epochs.likelyUnit(number(row, 1)) >= 0) {
            return List.of();
        }
        if (row.size() == 2) {
            return MessageKeys.listsPrices(name) ? POINT : List.of();
        }
        double open = number(row, 1);
        double close = number(row, 4);
        double high = number(row, 2);
        double low = number(row, 3);
        if (!(high >= Math.max(open, close) && low <= Math.min(open, close))) {
            return List.of();
        }
        // Where an average price follows the close, the volume is one further on.
        boolean average = number(row, 5) >= low
                && number(row, 5) <= high
                && Epochs.likelyUnit(number(row, 6)) < 0
                && row.size() == 8;
        return average ? BAR_WITH_AVERAGE : BAR;
    }

    private static double number(JsonNode row, int index) {
        return Numbers.parse(row.path(index).asText(), DecimalMark.POINT);
    }
}
