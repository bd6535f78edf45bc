package dev.breakline.web.internal.monitor;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Which symbols a browser has in sight. */
record WatchlistQuery(String search, Sort sort, int offset, int limit) {
    enum Sort {
        NAME,
        BREAK,
        TREND,
        UNUSUAL
    }

    /** The symbols whose name holds the search, an exact match first. Ties keep their order. */
    List<SymbolHistory> matches(Collection<SymbolHistory> byName) {
        String text = search.toLowerCase(Locale.ROOT);
        Comparator<SymbolHistory> exactFirst = Comparator.comparing(history -> !history.searchName.equals(text));
        Comparator<SymbolHistory> order = switch (sort) {
            case NAME -> exactFirst.thenComparing(history -> !history.series.isMarket());
            case BREAK -> exactFirst.thenComparing(SymbolHistory::lastBreakAt, Comparator.reverseOrder());
            case TREND -> exactFirst.thenComparingDouble(history -> -history.series.move());
            case UNUSUAL -> exactFirst.thenComparingDouble(history -> -Math.abs(history.series.unusual()));
        };
        return byName.stream()
                .filter(history -> history.searchName.contains(text))
                .sorted(order)
                .toList();
    }
}
