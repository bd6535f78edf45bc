package dev.breakline.analytics.changes;

import dev.breakline.analytics.internal.maths.LineFit;
import java.util.function.ToDoubleBiFunction;

/** Straight lines through runs of a series' rows. A line's "worth" is the sum of squares that it explains. */
final class RegimeLines {
    /** Anything shorter is a spike and not a regime. */
    static final int SHORTEST = 3;

    private final double[] values;

    RegimeLines(double[] values) {
        this.values = values;
    }

    int rows() {
        return values.length;
    }

    double value(int row) {
        return values[row];
    }

    /** The line through the rows from {@code from} to before {@code to}. */
    LineFit through(int from, int to) {
        double count = to - from;
        double middle = (from + to - 1) / 2.0;
        double sum = 0;
        double products = 0;
        for (int row = from; row < to; row++) {
            double value = values[row] - values[from];
            sum += value;
            products += (row - middle) * value;
        }
        return new LineFit(count, middle, values[from] + sum / count, count * (count * count - 1) / 12, products);
    }

    /** The row that best starts the second of two lines, in a run that has room for both. */
    int bestCut(int from, int to, ToDoubleBiFunction<LineFit, LineFit> worth) {
        return bestCutNear(from, to - from, from, to, worth);
    }

    /** As {@link #bestCut}, among the rows within reach of one. */
    int bestCutNear(int row, int reach, int from, int to, ToDoubleBiFunction<LineFit, LineFit> worth) {
        int first = Math.max(from + SHORTEST, row - reach);
        int last = Math.min(to - SHORTEST, row + reach);
        LineFit[] after = new LineFit[last - first + 1];
        after[last - first] = through(last, to);
        for (int cut = last - 1; cut >= first; cut--) {
            after[cut - first] = point(cut).plus(after[cut - first + 1]);
        }
        int best = first;
        double most = Double.NEGATIVE_INFINITY;
        LineFit before = through(from, first);
        for (int cut = first; cut <= last; cut++) {
            double value = worth.applyAsDouble(before, after[cut - first]);
            if (value > most) {
                most = value;
                best = cut;
            }
            before = before.plus(point(cut));
        }
        return best;
    }

    private LineFit point(int row) {
        return LineFit.point(row, values[row], 1);
    }

    /**
     * The squares that a line explains. Its slope counts only by what it explains beyond the penalty {@code
     * slopePrice}.
     */
    static double worth(LineFit line, double slopePrice) {
        return line.weight() * line.meanValue() * line.meanValue() + Math.max(0, slopeWorth(line) - slopePrice);
    }

    static double slopeWorth(LineFit line) {
        return line.slope() * line.covariation();
    }

    static double freeWorth(LineFit before, LineFit after) {
        return worth(before, 0) + worth(after, 0);
    }

    /** What two neighbouring lines explain if they must meet at the first one's last row. */
    static double joinedWorth(LineFit before, LineFit after) {
        double join = before.meanTime() + (before.weight() - 1) / 2;
        LineFit end = before.seenAt(join);
        LineFit start = after.seenAt(join);
        double gap = start.meanValue() - end.meanValue();
        return freeWorth(before, after) - gap * gap / (1 / end.weight() + 1 / start.weight());
    }

    /** What two lines would lose if they had to be parallel. */
    static double turnWorth(LineFit before, LineFit after) {
        double turn = after.slope() - before.slope();
        return turn * turn / (1 / before.spread() + 1 / after.spread());
    }
}
