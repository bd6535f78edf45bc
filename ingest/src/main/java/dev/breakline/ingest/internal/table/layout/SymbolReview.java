package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.field.FieldNames;
import dev.breakline.ingest.internal.field.Hint;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.SampledTable;
import dev.breakline.ingest.internal.table.layout.TimedRows.Step;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tests whether what a guess takes for one symbol is several, and finds the columns that tell them apart. */
final class SymbolReview {
    /** Prices are at two levels when they lie this many times further apart than either moves. */
    private static final int LEVELS_APART = 10;
    /**
     * Two levels must also be this share of the price apart, so that a bid and an ask are not taken for two
     * instruments.
     */
    private static final double LEAST_GAP = 0.05;
    /** A gap that no roll of a contract or change of a share's series explains. */
    private static final double LEAP = 0.25;

    /** Trades of one instrument at one time lie nearer than this share of the price. */
    private static final double WIDEST_SPREAD = 0.01;

    private static final int MOST_CANDIDATES = 30;

    private final SampledTable table;
    private final TimedRows evidence;
    private final Instrument instrument;
    private final double[] prices;
    private final boolean periods;

    SymbolReview(SampledTable table, TimedRows evidence, Instrument instrument) {
        this.table = table;
        this.evidence = evidence;
        this.instrument = instrument;
        this.prices = evidence.prices(instrument.columns());
        this.periods = instrument.closes() || evidence.isDaily();
    }

    /** Whether a column is named as one of several that make a symbol. */
    static boolean isPart(Column column) {
        return column.is(Hint.CONTRACT_TERM) || (column.is(Hint.SYMBOL_PART) && column.kind() == CellKind.WORD);
    }

    /** Whether it holds the side of a trade, or another flag. */
    static boolean isSide(Column column) {
        return Majority.most(column.filled(), cell -> cell.matches("(?i)buy|sell|b|s|a|bid|ask|true|false|t|f"))
                && column.filled().stream().distinct().count() <= 4;
    }

    /** The columns of the symbol: those of the {@code guess}, and any of the {@code others} that it needs. */
    List<Column> settle(List<Column> guess, List<Column> others, Consumer<String> notes) {
        List<Column> key = guess;
        for (List<Column> candidate : candidates(others)) {
            String flaw = flaw(key, candidate);
            if (flaw != null) {
                key = with(key, candidate);
                notes.accept(flaw + ", which " + SampledTable.labels(candidate)
                        + " tells apart (--symbol-column chooses others)");
            }
        }
        refuseUnexplained(key);
        return key;
    }

    // The sets of columns to try. First come all those named as parts, such as base and quote, so that every file of a
    // kind gives the same symbols. Then the others are tried one at a time.
    private List<List<Column>> candidates(List<Column> others) {
        Stream<Column> single = others.stream()
                .filter(column ->
                        !isPart(column) && (isNamed(column) || isLabel(column)) && evidence.distinct(column) > 1)
                .sorted(Comparator.<Column, Boolean>comparing(column -> !isNamed(column))
                        .thenComparing(column -> column.kind() != CellKind.WORD))
                .limit(MOST_CANDIDATES);
        List<Column> parts = others.stream().filter(SymbolReview::isPart).toList();
        return Stream.concat(parts.isEmpty() ? Stream.empty() : Stream.of(parts), single.map(List::of))
                .toList();
    }

    private static boolean isNamed(Column column) {
        return isPart(column) || column.is(Hint.INSTRUMENT_CODE) || column.is(Role.SYMBOL);
    }

    // Whether a column could label instruments: its words or codes repeat, or all the rows have the same time.
    private boolean isLabel(Column column) {
        if (column.meaning() != null
                || column.is(Hint.ZONE)
                || column.is(Hint.CORRECTION)
                || column.is(Hint.CANCELLED)
                || !Majority.nearlyAll(
                        evidence.size(), row -> !evidence.cell(column, row).isEmpty())) {
            return false;
        }
        if (column.kind() == CellKind.WORD || FieldNames.plain(column.name()).endsWith("code")) {
            return !isSide(column)
                    && (evidence.distinct(column) < evidence.size()
                            || evidence.steps(List.of()).stream().allMatch(evidence::isInstant));
        }
        return column.kind() != CellKind.EMPTY
                && column.kind() != CellKind.CLOCK
                && column.isWhole()
                && 3 * evidence.distinct(column) <= 2L * evidence.size()
                && Arrays.stream(column.numbers()).allMatch(code -> code >= 0);
    }

    // Describes a sign of mixed instruments that adding the candidate columns to the key would cure; null if there is
    // none.
    private @Nullable String flaw(List<Column> key, List<Column> candidate) {
        List<Step> mixed = evidence.steps(key);
        List<Step> apart = evidence.steps(with(key, candidate));
        List<Step> switches = mixed.stream()
                .filter(step -> candidate.stream()
                        .anyMatch(
                                column -> !evidence.cell(column, step.from()).equals(evidence.cell(column, step.to()))))
                .toList();
        if (switches.isEmpty()) {
            return null;
        }
        if (curesClashes(key, candidate.get(0), clashes(mixed), clashes(apart).size())) {
            return "one symbol had two prices at one time";
        }
        boolean named = isNamed(candidate.get(0));
        boolean takeTurns = switches.size() > mixed.size() - apart.size() && 10 * switches.size() >= mixed.size();
        double across = Majority.median(switches.size(), i -> TimedRows.gap(prices, switches.get(i)));
        double within = apart.stream()
                .mapToDouble(step -> TimedRows.gap(prices, step))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        boolean twoLevels = across > Math.max(LEAST_GAP, LEVELS_APART * within);
        if (twoLevels && (takeTurns || (named && across > LEAP && !periods))) {
            return "one symbol's prices went back and forth between levels";
        }
        return named && takeTurns ? "the rows of several instruments took turns" : null;
    }

    // Whether the column explains why a symbol has two prices at one time. That is normal for trades, so there it must
    // be named as part of a symbol, or the table must have no symbol yet and prices far apart.
    private boolean curesClashes(List<Column> key, Column column, List<Step> clashes, int after) {
        int before = clashes.size();
        if (after >= before || isNamed(column)) {
            return after < before;
        }
        boolean many = 3 * before >= evidence.size();
        boolean word = column.kind() == CellKind.WORD;
        if (instrument.closes()) {
            return after == 0
                    ? many || (word && 2 * evidence.distinct(column) <= evidence.size())
                    : many && word && 4 * after <= 3 * before;
        }
        boolean wide = Majority.median(before, i -> TimedRows.gap(prices, clashes.get(i))) > WIDEST_SPREAD;
        return after == 0 && many && (periods || (word && key.isEmpty() && wide));
    }

    private List<Step> clashes(List<Step> steps) {
        return steps.stream()
                .filter(step -> evidence.isInstant(step) && TimedRows.moves(prices, step))
                .toList();
    }

    // Refuses a file whose bars of one symbol and time often have ranges that do not overlap. A revised bar would
    // overlap.
    private void refuseUnexplained(List<Column> key) {
        Column high = instrument.columns().get(Role.HIGH);
        Column low = instrument.columns().get(Role.LOW);
        double[] highs = high == null ? prices : evidence.numbers(high);
        double[] lows = low == null ? prices : evidence.numbers(low);
        long apart = clashes(evidence.steps(key)).stream()
                .filter(step -> TimedRows.gap(prices, step) > LEAST_GAP
                        && (lows[step.to()] > highs[step.from()] || highs[step.to()] < lows[step.from()]))
                .count();
        if (instrument.closes() && apart > 0 && 4 * apart >= evidence.size()) {
            throw table.source.unreadable(
                    "one symbol has different bars at one time: give --symbol-column, with several columns between commas if need be, or none");
        }
    }

    private static List<Column> with(List<Column> key, List<Column> more) {
        return Stream.concat(key.stream(), more.stream()).toList();
    }
}
