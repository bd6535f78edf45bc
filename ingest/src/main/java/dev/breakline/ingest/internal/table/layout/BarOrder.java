package dev.breakline.ingest.internal.table.layout;

import dev.breakline.ingest.internal.table.Majority;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** Finds which of four columns of prices are a bar's open, high, low and close. */
final class BarOrder {
    // The usual orders come first, and win a tie. Each gives the places of the open, high, low and close.
    private static final int[][] ORDERS = {
        {0, 1, 2, 3}, {2, 1, 0, 3}, {0, 2, 3, 1}, {2, 0, 1, 3}, {0, 2, 1, 3}, {0, 3, 2, 1}
    };
    private static final List<String> NAMES = List.of("open", "high", "low", "close");

    private BarOrder() {}

    /** Whether the first four columns are bars in some order. */
    static boolean serves(double[][] columns) {
        return !names(columns).isEmpty();
    }

    /** The names of the first four columns, oldest row first, by the order under which most rows are bars; else empty. */
    static List<String> names(double[][] columns) {
        int[] best = ORDERS[0];
        for (int[] order : ORDERS) {
            best = bounded(columns, order) > bounded(columns, best) ? order : best;
        }
        double[] high = columns[best[1]];
        double[] low = columns[best[2]];
        if (10 * bounded(columns, best) < 9L * high.length
                || Majority.median(high.length, i -> Math.abs((high[i] - low[i]) / high[i])) >= 0.5) {
            return List.of();
        }
        String[] names = new String[NAMES.size()];
        for (int role = 0; role < names.length; role++) {
            names[best[role]] = NAMES.get(role);
        }
        // Open and close both lie within the range. The open is the one that is near the other's value in the row
        // before.
        if (high.length > 2
                && 2 * gaps(columns[best[0]], columns[best[3]]) < gaps(columns[best[3]], columns[best[0]])) {
            ArrayUtils.swap(names, best[0], best[3]);
        }
        return List.of(names);
    }

    /** Whether a value lies outside a range. A missing one does not. */
    static boolean isOutside(double value, double high, double low) {
        return value > high || value < low;
    }

    private static double gaps(double[] closes, double[] opens) {
        return IntStream.range(1, opens.length)
                .mapToDouble(i -> Math.abs(opens[i] - closes[i - 1]))
                .filter(Double::isFinite)
                .sum();
    }

    private static long bounded(double[][] columns, int[] order) {
        double[] high = columns[order[1]];
        double[] low = columns[order[2]];
        return IntStream.range(0, high.length)
                .filter(i -> !isOutside(columns[order[0]][i], high[i], low[i])
                        && !isOutside(columns[order[3]][i], high[i], low[i]))
                .count();
    }
}
