package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.SampledTable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks one instrument's columns by their names, and refuses to choose between equal claims to be the price. */
final class RoleColumns {
    private static final List<Role> RANGE = List.of(Role.OPEN, Role.HIGH, Role.LOW);
    private static final int FEWEST_CHANGES_JUDGED = 10;

    private final SampledTable table;
    private final List<Column> columns;

    RoleColumns(SampledTable table, List<Column> columns) {
        this.table = table;
        this.columns = columns;
    }

    /** The instrument that the names describe, or null if they name no price and no quote. */
    @Nullable
    Instrument instrument(String symbol) {
        Column bid = pick(Role.BID);
        Column ask = pick(Role.ASK);
        if (table.stated(Role.BID) != null && ask == null) {
            throw table.source.unreadable("--bid-column needs an --ask-column too");
        }
        Column price = price(bid != null && ask != null);
        if (price != null) {
            return withPrice(symbol, price);
        }
        if (bid == null || ask == null) {
            return null;
        }
        Map<Role, Column> roles = new EnumMap<>(Map.of(Role.BID, bid, Role.ASK, ask));
        roles.computeIfAbsent(Role.SIZE, this::pick);
        return new Instrument(symbol, roles);
    }

    Instrument withPrice(String symbol, Column price) {
        Map<Role, Column> roles = new EnumMap<>(Map.of(Role.PRICE, price));
        roles.computeIfAbsent(Role.SIZE, this::pick);
        RANGE.forEach(role -> roles.computeIfAbsent(role, this::pick));
        Column open = roles.get(Role.OPEN);
        if (open == null
                || !roles.keySet().containsAll(RANGE)
                || !(table.states(Role.OPEN) || closesBars(price, open, roles))) {
            RANGE.forEach(roles::remove);
        }
        roles.entrySet()
                .removeIf(role -> role.getKey() == Role.SIZE && role.getValue().index() == price.index());
        return new Instrument(symbol, roles);
    }

    // An adjusted close falls outside its row's range, and a ticker repeats the day's open on every row.
    private static boolean closesBars(Column price, Column open, Map<Role, Column> roles) {
        List<String> prices = price.cells();
        int[] changes = IntStream.range(1, prices.size())
                .filter(i -> !prices.get(i).equals(prices.get(i - 1)))
                .toArray();
        boolean sameOpen = changes.length >= FEWEST_CHANGES_JUDGED
                && Majority.nearlyAll(
                        changes.length,
                        i -> open.cells().get(changes[i]).equals(open.cells().get(changes[i] - 1)));
        Column high = roles.getOrDefault(Role.HIGH, price);
        Column low = roles.getOrDefault(Role.LOW, price);
        boolean plainClose = price.tier(Role.CLOSE) == 0;
        return plainClose
                || (!sameOpen
                        && Majority.nearlyAll(prices.size(), i -> {
                            double value = CellKind.number(prices.get(i));
                            return !(value > CellKind.number(high.cells().get(i))
                                    || value < CellKind.number(low.cells().get(i)));
                        }));
    }

    private @Nullable Column price(boolean quoted) {
        if (table.states(Role.PRICE) || table.stated(Role.BID) != null) {
            return table.stated(Role.PRICE);
        }
        ToIntFunction<Column> tier = column -> Math.min(column.tier(Role.PRICE), column.tier(Role.CLOSE));
        // A feed of quotes leaves its column for the last trade empty or zero, and its "value" is no price.
        List<Column> claims = columns.stream()
                .filter(column -> tier.applyAsInt(column) <= (quoted ? 3 : 4) && !(quoted && column.isAllZero()))
                .sorted(Comparator.<Column, Boolean>comparing(column -> column.look() == CellKind.EMPTY)
                        .thenComparingInt(tier)
                        .thenComparing(Column::look))
                .toList();
        if (claims.isEmpty()) {
            return null;
        }
        Column best = claims.get(0);
        for (Column rival : claims) {
            if (tier.applyAsInt(rival) == tier.applyAsInt(best)
                    && rival.look() == best.look()
                    && !rival.cells().equals(best.cells())) {
                throw table.source.unreadable(
                        best.label() + " and " + rival.label() + " could each be the price: give --price-column");
            }
        }
        return best;
    }

    private @Nullable Column pick(Role role) {
        if (table.states(role)) {
            return table.stated(role);
        }
        return columns.stream()
                .filter(column -> column.is(role))
                .min(Comparator.comparing(Column::isAllZero).thenComparingInt(column -> column.tier(role)))
                .orElse(null);
    }
}
