package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.Column;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The columns of one series of prices: a price or close, or else a bid and an ask, with any size, open, high and low.
 *
 * @param symbol empty where the rows or the file's name give it
 */
public record Instrument(String symbol, Map<Role, Column> columns) {
    static Instrument of(String symbol, Column price) {
        return new Instrument(symbol, Map.of(Role.PRICE, price));
    }

    /** The index of a role's column, or -1. */
    public int index(Role role) {
        Column column = columns.get(role);
        return column == null ? -1 : column.index();
    }

    boolean isBar() {
        return columns.containsKey(Role.OPEN);
    }

    public String describe() {
        var words = new StringJoiner("; ");
        columns.forEach((role, column) -> words.add(role.word() + " from " + column.label()));
        return (columns.containsKey(Role.PRICE) ? "" : "the middle of ") + words;
    }
}
