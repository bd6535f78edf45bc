package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.SampledTable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tests the guess that the columns' names gave against their values, for tables and for files of messages. If the
 * values contradict it, the next guess is tried. If they leave it open, the file is refused with the option that would
 * settle it.
 */
public final class LayoutReview {
    private final SampledTable table;
    private final TimedRows evidence;
    private final Set<String> findings = new LinkedHashSet<>();

    public LayoutReview(SampledTable table, TimedRows evidence) {
        this.table = table;
        this.evidence = evidence;
    }

    /** The columns that make the symbol, starting from a {@code guess} of one or none. */
    public List<Column> symbol(List<Column> guess, Instrument instrument, List<Column> times) {
        if (table.states(Role.SYMBOL)) {
            return guess;
        }
        Set<Integer> used = Stream.of(guess.stream(), instrument.used(), times.stream())
                .flatMap(columns -> columns)
                .map(Column::index)
                .collect(Collectors.toSet());
        List<Column> others = table.columns.stream()
                .filter(column -> !used.contains(column.index()))
                .toList();
        return new SymbolReview(table, evidence, instrument).settle(guess, others, findings::add);
    }

    /**
     * The instrument's columns, chosen among the {@code candidates}.
     *
     * @param strict whether to refuse two columns that could each be the price
     */
    public Instrument values(Instrument guess, List<Column> symbol, List<Column> candidates, boolean strict) {
        var review = new ValueReview(
                table, evidence, evidence.steps(symbol), new RoleColumns(table, candidates), findings::add);
        Instrument settled = review.settle(guess);
        Column price = settled.columns().get(Role.PRICE);
        if (strict && price != null && !table.states(Role.PRICE)) {
            review.rival(price).ifPresent(rival -> {
                throw table.source.unreadable(
                        price.label() + " and " + rival.label() + " could each be the price: give --price-column");
            });
        }
        return settled;
    }

    /** Whether each symbol has one row a day, so that a row that comes again is no second trade. */
    boolean hasOneRowADay(List<Column> symbol) {
        return evidence.isDaily()
                && 2
                                * evidence.steps(symbol).stream()
                                        .filter(evidence::isInstant)
                                        .count()
                        < evidence.size();
    }

    /** What the values changed, in words. */
    public List<String> findings() {
        return List.copyOf(findings);
    }
}
