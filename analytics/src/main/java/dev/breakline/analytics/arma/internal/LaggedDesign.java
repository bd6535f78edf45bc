package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.internal.pursuit.NormalEquations;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * A regression whose columns are delayed copies of a few series, 0 before they start. The inner product of two such
 * columns differs from that of their predecessors only at the ends, which saves a factor of the number of lags.
 */
final class LaggedDesign {
    private final List<Column> columns = new ArrayList<>();

    /** A column {@code follows} when the one before it is the same series one bar less delayed. */
    private record Column(double[] series, int lag, boolean follows) {
        double at(int time) {
            return time >= lag ? series[time - lag] : 0;
        }
    }

    /** Adds lags 1 to {@code count} of a series. */
    LaggedDesign lags(double[] series, int count) {
        for (int lag = 1; lag <= count; lag++) {
            columns.add(new Column(series, lag, lag > 1));
        }
        return this;
    }

    /** Adds one lag of a series. */
    LaggedDesign lag(double[] series, int lag) {
        columns.add(new Column(series, lag, false));
        return this;
    }

    /** Adds a series as it is. The last column added is the target. */
    LaggedDesign current(double[] series) {
        return lag(series, 0);
    }

    /** The equations for the times from {@code start} to the end of the target. */
    NormalEquations from(int start) {
        int size = columns.size();
        int end = columns.get(size - 1).series.length;
        DMatrixRMaj products = new DMatrixRMaj(size, size);
        for (int row = 0; row < size; row++) {
            Column first = columns.get(row);
            for (int column = row; column < size; column++) {
                Column second = columns.get(column);
                double product = first.follows && second.follows
                        ? products.unsafe_get(row - 1, column - 1)
                                + first.at(start) * second.at(start)
                                - first.at(end) * second.at(end)
                        : product(first, second, start, end);
                products.unsafe_set(row, column, product);
                products.unsafe_set(column, row, product);
            }
        }
        return NormalEquations.ofProducts(products);
    }

    private static double product(Column first, Column second, int start, int end) {
        double sum = 0;
        for (int time = Math.max(start, Math.max(first.lag, second.lag)); time < end; time++) {
            sum += first.series[time - first.lag] * second.series[time - second.lag];
        }
        return sum;
    }
}
