package dev.breakline.job.internal.config;

import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.job.internal.config.Basket.Purpose;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job's groups, markets, spreads and ratios, and which symbols they hold. */
public final class Baskets implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Invitation(SymbolPattern pattern, Basket market) implements Serializable {}

    private final Map<String, Basket> byName = new LinkedHashMap<>();
    private final Map<String, List<Basket>> byMember = new HashMap<>();
    private final List<Invitation> invitations = new ArrayList<>();

    /**
     * Refuses baskets that share a name, and markets that name the same member. Two patterns may overlap too, but that
     * shows only when a symbol matches both.
     */
    Baskets(List<Basket> baskets) {
        for (Basket basket : baskets) {
            Basket namesake = byName.put(basket.name(), basket);
            if (namesake != null) {
                throw new UsageException(namesake + " and " + basket + " need different names");
            }
            for (String member : basket.members()) {
                if (basket.isPattern(member)) {
                    invitations.add(new Invitation(new SymbolPattern(member), basket));
                } else {
                    byMember.computeIfAbsent(member, first -> new ArrayList<>()).add(basket);
                }
            }
        }
        baskets.forEach(basket -> basket.members().forEach(member -> check(basket, member)));
    }

    public Collection<Basket> all() {
        return byName.values();
    }

    public boolean isEmpty() {
        return byName.isEmpty();
    }

    public boolean hasMarket() {
        return all().stream().anyMatch(Basket::isMarket);
    }

    public @Nullable Basket named(String name) {
        return byName.get(name);
    }

    /** The market, spread or ratio whose bars go by this symbol. */
    public @Nullable Basket series(String symbol) {
        Basket basket = byName.get(symbol);
        return basket != null && basket.isSeries() ? basket : null;
    }

    /** The baskets that hold a symbol. A pattern such as {@code *} never matches a market, spread or ratio. */
    public List<Basket> holding(String symbol) {
        List<Basket> holders = byMember.getOrDefault(symbol, List.of());
        for (Invitation open : invitations) {
            if (!holders.contains(open.market) && open.pattern.matches(symbol) && series(symbol) == null) {
                holders = new ArrayList<>(holders);
                holders.add(open.market);
            }
        }
        return holders;
    }

    /** The names of the markets, spreads and ratios that hold a symbol. */
    public List<String> seriesMadeOf(String symbol) {
        return holding(symbol).stream()
                .filter(Basket::isSeries)
                .map(Basket::name)
                .toList();
    }

    /** Why ticks of this symbol cannot be taken, or null if they can. */
    public @Nullable String objection(String symbol) {
        Basket namesake = series(symbol);
        if (namesake != null) {
            return symbol + " is a symbol with ticks of its own; give " + namesake + " another name";
        }
        List<Basket> markets = holding(symbol, Purpose.MARKET);
        return markets.size() < 2
                ? null
                : "%s is in %s and in %s, but its own move can be told from only one"
                        .formatted(symbol, markets.get(0), markets.get(1));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Baskets baskets && byName.equals(baskets.byName);
    }

    @Override
    public int hashCode() {
        return byName.hashCode();
    }

    List<Basket> holding(String symbol, Purpose purpose) {
        List<Basket> holders = holding(symbol);
        return holders.isEmpty()
                ? holders
                : holders.stream().filter(basket -> basket.purpose() == purpose).toList();
    }

    private void check(Basket basket, String member) {
        Basket made = series(member);
        if (made != null) {
            throw new UsageException(
                    "%s is both a symbol in %s and the name of %s; a member must have ticks, and a name none"
                            .formatted(member, basket, made));
        }
        if (holding(member, Purpose.GROUP).size() > 1) {
            throw new UsageException(member + " is named twice in the groups");
        }
        String objection = objection(member);
        if (objection != null) {
            throw new UsageException(objection);
        }
    }
}
