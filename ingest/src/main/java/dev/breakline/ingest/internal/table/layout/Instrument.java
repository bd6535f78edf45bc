package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.Column;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one series of prices: a price or close, or else a bid and an ask, with any size, open, high and low.
 *
 * @param symbol empty where the rows or the file's name give it
 * @param total the column of the day's running volume, or null
 * @param adjusted the column of an adjusted close that was passed over, or null
 */
public record Instrument(
        String symbol,
        Map<Role, Column> columns,
        @Nullable Column total,
        @Nullable Column adjusted) {
    public Instrument(String symbol, Map<Role, Column> columns) {
        this(symbol, columns, null, null);
    }

    /** The index of a role's column, or -1. */
    public int index(Role role) {
        Column column = columns.get(role);
        return column == null ? -1 : column.index();
    }

    /** Whether each row is a period's close, and not a trade or a quote. */
    public boolean closes() {
        Column price = columns.get(Role.PRICE);
        return columns.containsKey(Role.OPEN) || (price != null && price.is(Role.CLOSE));
    }

    public Stream<Column> prices() {
        return columns.entrySet().stream()
                .filter(entry -> entry.getKey() != Role.SIZE)
                .map(Map.Entry::getValue);
    }

    Stream<Column> used() {
        return Stream.concat(columns.values().stream(), Stream.ofNullable(total));
    }

    public String describe() {
        var words = new StringJoiner("; ");
        columns.forEach((role, column) -> words.add(role.word() + " from " + column.label()));
        return (columns.containsKey(Role.PRICE) ? "" : "the middle of ") + words;
    }
}
