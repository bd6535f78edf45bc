package dev.breakline.job.internal.config;

import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.common.SymbolPattern;
import dev.breakline.ingest.internal.grid.BarWidth;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the job's results.
 *
 * @param overrides tried in order; the first whose pattern matches applies
 * @param groups the group of each symbol that is forecast together with others
 * @param rowWidths the bar width of each symbol whose rows are bars already
 * @param alertFrom the event time up to which detected breaks are withheld, in microseconds
 */
public record JobSettings(
        SymbolSettings defaults,
        List<Rule> overrides,
        Map<String, Group> groups,
        Map<String, BarWidth> rowWidths,
        Duration maxFuture,
        Duration clockSkew,
        Duration expireAfter,
        long alertFrom,
        int cachedSymbols)
        implements Serializable {
    private static final int FEWEST_BARS_TO_EXPIRY = 100;

    /** The settings of the symbols that match a pattern. */
    public record Rule(SymbolPattern pattern, SymbolSettings settings, boolean namesBar) implements Serializable {}

    /** Symbols that are forecast together. */
    public record Group(String name, List<String> members) implements Serializable {}

    public SymbolSettings of(String symbol) {
        Rule rule = ruleOf(symbol);
        SymbolSettings settings = rule == null ? defaults : rule.settings;
        BarWidth rowWidth = rule != null && rule.namesBar ? null : rowWidths.get(symbol);
        return settings.with(
                rowWidth == null
                        ? settings.bars()
                        : new BarRule(settings.bars().grid().ofRows(rowWidth), 0),
                groups.containsKey(symbol) ? Model.VARMA : settings.model());
    }

    public Optional<Group> groupNamed(String name) {
        return groups.values().stream().filter(group -> group.name.equals(name)).findFirst();
    }

    /** The silence after which a symbol starts afresh, in microseconds. Wide bars stretch it. */
    public long expiry(BarRule bars) {
        return Math.max(Micros.of(expireAfter), FEWEST_BARS_TO_EXPIRY * (bars.width() + bars.lateness()));
    }

    public JobSettings withRowWidths(Map<String, BarWidth> widths) {
        return new JobSettings(
                defaults,
                overrides,
                groups,
                Map.copyOf(widths),
                maxFuture,
                clockSkew,
                expireAfter,
                alertFrom,
                cachedSymbols);
    }

    private @Nullable Rule ruleOf(String symbol) {
        return overrides.stream()
                .filter(rule -> rule.pattern.matches(symbol))
                .findFirst()
                .orElse(null);
    }
}
