package dev.breakline.job.internal.config;

import static dev.breakline.analytics.forecast.GroupForecaster.MAX_MEMBERS;

import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.job.internal.config.Basket.Purpose;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that put symbols side by side. */
final class BasketOptions {
    @Option(
            names = "--market",
            paramLabel = "NAME=PATTERN,...",
            description = "Symbols that move together, such as 'US=*'. NAME becomes an index of their common move, and"
                    + " each member's breaks are those of its own move.")
    private Map<String, String> markets = new LinkedHashMap<>();

    @Option(
            names = "--spread",
            paramLabel = "NAME=A,B[,WEIGHT]",
            description = "Watch A - WEIGHT * B as the symbol NAME. The weight is 1 unless given.")
    private Map<String, String> spreads = new LinkedHashMap<>();

    @Option(names = "--ratio", paramLabel = "NAME=A,B", description = "Watch A / B as the symbol NAME.")
    private Map<String, String> ratios = new LinkedHashMap<>();

    @Option(
            names = "--group",
            paramLabel = "NAME=SYMBOL,...",
            description = "Symbols to forecast together with the varma model.")
    private Map<String, String> groups = new LinkedHashMap<>();

    void suggestMarket(String name, List<String> members) {
        if (markets.isEmpty()) {
            markets.put(name, String.join(",", members));
        }
    }

    Baskets baskets() {
        List<Basket> all = new ArrayList<>();
        groups.forEach((name, listed) -> all.add(group(name, listed)));
        markets.forEach((name, listed) -> all.add(market(name, listed)));
        spreads.forEach((name, listed) -> all.add(pair(Purpose.SPREAD, name, listed)));
        ratios.forEach((name, listed) -> all.add(pair(Purpose.RATIO, name, listed)));
        return new Baskets(all);
    }

    private static Basket group(String name, String listed) {
        var group = new Basket(Purpose.GROUP, name, List.of(listed.split("\\s*,\\s*")), 1);
        if (group.members().size() < 2 || group.members().size() > MAX_MEMBERS) {
            throw new UsageException(group + " must have 2 to " + MAX_MEMBERS + " symbols");
        }
        return group;
    }

    private static Basket market(String name, String listed) {
        List<String> patterns =
                symbols(Purpose.MARKET, listed).stream().distinct().toList();
        var market = new Basket(Purpose.MARKET, symbol(Purpose.MARKET, name), patterns, 1);
        if (patterns.size() < 2 && !market.isOpen()) {
            throw new UsageException(market + " needs at least two symbols, or a pattern such as '*'");
        }
        return market;
    }

    private static Basket pair(Purpose purpose, String name, String listed) {
        List<String> parts = symbols(purpose, listed);
        boolean weighted = purpose == Purpose.SPREAD && parts.size() == 3;
        if ((parts.size() != 2 && !weighted) || parts.get(0).equals(parts.get(1))) {
            throw new UsageException("--%s needs two different symbols, as in %s=A,B".formatted(purpose, name));
        }
        return new Basket(
                purpose, symbol(purpose, name), List.copyOf(parts.subList(0, 2)), weighted ? weight(parts.get(2)) : 1);
    }

    private static double weight(String text) {
        double weight = text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(text) : 0;
        if (weight == 0 || Double.isInfinite(weight)) {
            throw new UsageException("the weight in --spread must be a number other than 0, not '" + text + "'");
        }
        return weight;
    }

    private static List<String> symbols(Purpose purpose, String listed) {
        return Stream.of(listed.split(",", -1))
                .map(text -> symbol(purpose, text))
                .toList();
    }

    private static String symbol(Purpose purpose, String text) {
        String symbol = Symbols.tidy(text);
        String flaw = Symbols.flaw(symbol);
        if (flaw != null) {
            throw new UsageException("in --" + purpose + ", " + flaw);
        }
        return symbol;
    }
}
