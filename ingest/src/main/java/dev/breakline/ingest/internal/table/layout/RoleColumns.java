package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Meaning;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.SampledTable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The guess at one instrument's columns that their names suggest, and the next guesses after it. */
final class RoleColumns {
    static final List<Role> RANGE = List.of(Role.OPEN, Role.HIGH, Role.LOW);

    private final SampledTable table;
    private final List<Column> columns;

    RoleColumns(SampledTable table, List<Column> columns) {
        this.table = table;
        this.columns = columns;
    }

    /** The instrument that the names describe, or null if they name no price and no quote. */
    @Nullable
    Instrument instrument(String symbol) {
        if (table.stated(Role.BID) != null && pick(Role.ASK) == null) {
            throw table.source.unreadable("--bid-column needs an --ask-column too");
        }
        Column price = table.states(Role.PRICE) || table.stated(Role.BID) != null
                ? table.stated(Role.PRICE)
                : prices().stream().findFirst().orElse(null);
        if (price != null) {
            return withPrice(symbol, price);
        }
        Map<Role, Column> roles = quote();
        roles.computeIfAbsent(Role.SIZE, this::pick);
        return roles.containsKey(Role.BID) ? new Instrument(symbol, roles) : null;
    }

    Instrument withPrice(String symbol, Column price) {
        Map<Role, Column> roles = new EnumMap<>(Map.of(Role.PRICE, price));
        RANGE.forEach(role -> roles.computeIfAbsent(role, this::pick));
        if (!roles.keySet().containsAll(RANGE)) {
            RANGE.forEach(roles::remove);
        }
        Column size = pick(Role.SIZE);
        if (size != null && size.index() != price.index()) {
            roles.put(Role.SIZE, size);
        }
        return new Instrument(symbol, roles);
    }

    /** The bid and the ask, or nothing unless there are both. */
    Map<Role, Column> quote() {
        Column bid = pick(Role.BID);
        Column ask = pick(Role.ASK);
        return bid == null || ask == null
                ? new EnumMap<>(Role.class)
                : new EnumMap<>(Map.of(Role.BID, bid, Role.ASK, ask));
    }

    /** The columns that are named as prices, likeliest first. A feed of quotes leaves its last trade unset. */
    List<Column> prices() {
        boolean quoted = !quote().isEmpty();
        return columns.stream()
                .filter(column -> column.priceRank(quoted) != Meaning.NO_PRICE && !(quoted && column.isUnset()))
                .sorted(Comparator.<Column, Boolean>comparing(column -> column.kind() == CellKind.EMPTY)
                        .thenComparingInt(column -> column.priceRank(quoted))
                        .thenComparing(Column::kind))
                .toList();
    }

    /** The columns that are named for a role, likeliest first. */
    List<Column> named(Role role) {
        return columns.stream()
                .filter(column -> column.is(role))
                .sorted(Comparator.comparing(Column::isUnset).thenComparingInt(column -> column.tier(role)))
                .toList();
    }

    private @Nullable Column pick(Role role) {
        return table.states(role)
                ? table.stated(role)
                : named(role).stream().findFirst().orElse(null);
    }
}
