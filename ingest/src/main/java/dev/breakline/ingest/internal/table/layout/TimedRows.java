package dev.breakline.ingest.internal.table.layout;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.ingest.internal.field.Role;
import dev.breakline.ingest.internal.table.CellKind;
import dev.breakline.ingest.internal.table.Column;
import dev.breakline.ingest.internal.table.Majority;
import dev.breakline.ingest.internal.table.Row;
import dev.breakline.ingest.internal.value.Numbers;
import dev.breakline.ingest.internal.value.TimeParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Sampled rows in the order of their times, against which a guess is tested. */
public final class TimedRows {
    private static final long SHORTEST_DAY = 23 * 3600 * Micros.SECOND;
    private static final long SHORTEST_NIGHT = 8 * 3600 * Micros.SECOND;

    /** From one row of a symbol to its next. */
    record Step(int from, int to) {}

    private final List<Row> rows = new ArrayList<>();
    private final long[] times;
    private final boolean newestFirst;
    private final Map<Integer, double[]> numbers = new HashMap<>();

    /** Takes those of the rows that have a time. */
    public TimedRows(List<Row> sample, ToLongFunction<Row> timeOf) {
        long[] all = sample.stream().mapToLong(timeOf).toArray();
        int[] timed = IntStream.range(0, all.length)
                .filter(i -> all[i] != TimeParser.INVALID)
                .toArray();
        newestFirst = IntStream.range(1, timed.length)
                        .map(i -> Long.compare(all[timed[i]], all[timed[i - 1]]))
                        .sum()
                < 0;
        List<Integer> order = IntStream.of(timed)
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(i -> all[i]).thenComparingInt(i -> newestFirst ? -i : i))
                .toList();
        order.forEach(i -> rows.add(sample.get(i)));
        times = order.stream().mapToLong(i -> all[i]).toArray();
    }

    int size() {
        return rows.size();
    }

    boolean isNewestFirst() {
        return newestFirst;
    }

    /** Whether the times are days apart, or the only one is a date. */
    boolean isDaily() {
        long[] distinct = Arrays.stream(times).distinct().toArray();
        return distinct.length == 1
                ? distinct[0] % TimeParser.DAY == 0
                : Majority.nearlyAll(distinct.length - 1, i -> distinct[i + 1] - distinct[i] >= SHORTEST_DAY);
    }

    boolean isInstant(Step step) {
        return times[step.from] == times[step.to];
    }

    boolean isOvernight(Step step) {
        return times[step.to] - times[step.from] >= SHORTEST_NIGHT;
    }

    String cell(Column column, int row) {
        return rows.get(row).cell(column.index());
    }

    /** A column's value in each row; NaN where it has none. */
    double[] numbers(Column column) {
        return numbers.computeIfAbsent(
                column.index(),
                index -> rows.stream()
                        .mapToDouble(row -> CellKind.number(row.cell(index)))
                        .toArray());
    }

    /** The price in each row, or the middle of the quote. */
    double[] prices(Map<Role, Column> roles) {
        Column price = roles.get(Role.PRICE);
        if (price != null) {
            return numbers(price);
        }
        double[] bids = numbers(Objects.requireNonNull(roles.get(Role.BID)));
        double[] asks = numbers(Objects.requireNonNull(roles.get(Role.ASK)));
        return IntStream.range(0, size())
                .mapToDouble(i -> Numbers.middle(bids[i], asks[i]))
                .toArray();
    }

    long distinct(Column column) {
        return rows.stream().map(row -> row.cell(column.index())).distinct().count();
    }

    /** The steps of every symbol, where the {@code key} columns make the symbol. */
    List<Step> steps(List<Column> key) {
        Map<List<String>, Integer> latest = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < size(); i++) {
            Row row = rows.get(i);
            Integer before = latest.put(
                    key.stream().map(column -> row.cell(column.index())).toList(), i);
            if (before != null) {
                steps.add(new Step(before, i));
            }
        }
        return steps;
    }

    /** Whether a step goes from one number to another. */
    static boolean moves(double[] values, Step step) {
        return Math.abs(values[step.to] - values[step.from]) > 0;
    }

    /** A step's length as a share of the larger of its two ends; NaN if either is missing. */
    static double gap(double[] values, Step step) {
        double from = values[step.from];
        double to = values[step.to];
        return from == to ? 0 : Math.abs(to - from) / Math.max(Math.abs(from), Math.abs(to));
    }
}
