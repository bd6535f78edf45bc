package dev.breakline.job.internal.config;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.SymbolPattern;
import dev.breakline.core.internal.grid.BarWidth;
import dev.breakline.job.internal.config.Basket.Purpose;
import java.io.Serializable;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the job's results.
 *
 * @param overrides tried in order; the first whose pattern matches applies
 * @param splits those of each symbol, oldest first
 * @param rowWidths the bar width of each symbol whose rows are bars already
 * @param alertFrom the event time up to which detected breaks, moves and turns are withheld, in microseconds
 */
public record JobSettings(
        SymbolSettings defaults,
        List<Rule> overrides,
        Baskets baskets,
        Map<String, List<Split>> splits,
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

    public SymbolSettings of(String symbol) {
        Rule rule = ruleOf(symbol);
        SymbolSettings settings = rule == null ? defaults : rule.settings;
        Basket series = baskets.series(symbol);
        return settings.with(
                series == null ? barsOf(symbol, rule) : barsOf(series),
                baskets.holding(symbol, Purpose.GROUP).isEmpty() ? settings.model() : Model.VARMA);
    }

    /**
     * A basket has the same bars as its members. If those are rows of different widths in a file, it takes the
     * narrowest.
     */
    public BarRule barsOf(Basket basket) {
        String first = basket.members().get(0);
        String member = !basket.isSeries()
                ? first
                : rowWidths.entrySet().stream()
                        .filter(rows -> baskets.holding(rows.getKey()).contains(basket))
                        .min(Comparator.comparingLong(rows -> rows.getValue().micros()))
                        .map(Map.Entry::getKey)
                        .orElse(first);
        return barsOf(member, ruleOf(member));
    }

    public List<Split> splitsOf(String symbol) {
        return splits.getOrDefault(symbol, List.of());
    }

    /**
     * The silence after which a symbol starts afresh, in microseconds. It is longer for wide bars, so that the gap
     * between two of them is no silence.
     */
    public long expiry(BarRule bars) {
        return Math.max(Micros.of(expireAfter), FEWEST_BARS_TO_EXPIRY * (bars.width() + bars.lateness()));
    }

    /**
     * How long a silent symbol's state is kept. That is a tenth longer than its expiry, so the models have always
     * started afresh by then, and no result depends on when the state is freed.
     */
    public long keptMillis(BarRule bars) {
        return Micros.toMillis(expiry(bars)) * 11 / 10;
    }

    /** Whether some symbol has a session that leaves ticks out. */
    public boolean hasClosedHours() {
        return defaults.bars().grid().closes()
                || overrides.stream()
                        .anyMatch(rule -> rule.settings.bars().grid().closes());
    }

    public JobSettings withRowWidths(Map<String, BarWidth> widths) {
        return with(splits, Map.copyOf(widths));
    }

    JobSettings with(Map<String, List<Split>> otherSplits, Map<String, BarWidth> widths) {
        return new JobSettings(
                defaults,
                overrides,
                baskets,
                otherSplits,
                widths,
                maxFuture,
                clockSkew,
                expireAfter,
                alertFrom,
                cachedSymbols);
    }

    private BarRule barsOf(String symbol, @Nullable Rule rule) {
        BarRule given = (rule == null ? defaults : rule.settings).bars();
        BarWidth rowWidth = rule != null && rule.namesBar ? null : rowWidths.get(symbol);
        return rowWidth == null ? given : new BarRule(given.grid().ofRows(rowWidth), 0);
    }

    private @Nullable Rule ruleOf(String symbol) {
        return overrides.stream()
                .filter(rule -> rule.pattern.matches(symbol))
                .findFirst()
                .orElse(null);
    }
}
