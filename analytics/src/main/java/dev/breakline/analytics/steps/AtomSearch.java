package dev.breakline.analytics.steps;

/**
 * Finds a whole series' interval of greatest |sum| / √length (Rivero and Vellucci, Theorem 1.2), exactly, by branch and
 * bound: no interval from one block of rows to another can sum to more than the gap between the blocks' extreme
 * cumulative sums.
 *
 * <p>The break detector's rolling pursuit at every row would give the same atom, but on a smooth series its hull keeps
 * most rows, and the cost would be quadratic. Here it stays about linear.
 */
final class AtomSearch {
    private static final int LEAF_ROWS = 4;

    private final int rows;
    private final double[] sums;

    /**
     * The extremes of the cumulative sums as a binary tree: node 1 is all rows, and node i has children 2i and 2i + 1.
     */
    private final double[] lows;

    private final double[] highs;
    private final int leaves;
    private double bestEnergy;
    private int bestFrom;
    private int bestTo;

    AtomSearch(int rows) {
        this.rows = rows;
        sums = new double[rows + 1];
        leaves = 2 * Integer.highestOneBit(Math.max(1, rows / LEAF_ROWS));
        lows = new double[2 * leaves];
        highs = new double[2 * leaves];
    }

    /** The best atom, whose height is the mean of its values. No square of a sum of them may overflow. */
    Atom best(double[] values) {
        index(values);
        bestEnergy = 0;
        bestFrom = 0;
        bestTo = rows;
        // A coarse grid comes close to the best, so that little is searched in vain.
        int stride = 2 * (int) Math.sqrt(rows);
        for (int from = 0; from < rows; from += stride) {
            for (int to = rows; to > from; to -= stride) {
                consider(from, to);
            }
        }
        search(1, 1, leaves * LEAF_ROWS);
        double sum = 0;
        for (int row = bestFrom; row < bestTo; row++) {
            sum += values[row];
        }
        return new Atom(bestFrom, bestTo, sum / (bestTo - bestFrom));
    }

    private void index(double[] values) {
        for (int row = 0; row < rows; row++) {
            sums[row + 1] = sums[row] + values[row];
        }
        for (int leaf = 0; leaf < leaves; leaf++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int row = leaf * LEAF_ROWS; row < Math.min((leaf + 1) * LEAF_ROWS, sums.length); row++) {
                low = Math.min(low, sums[row]);
                high = Math.max(high, sums[row]);
            }
            lows[leaves + leaf] = low;
            highs[leaves + leaf] = high;
        }
        for (int node = leaves - 1; node > 0; node--) {
            lows[node] = Math.min(lows[2 * node], lows[2 * node + 1]);
            highs[node] = Math.max(highs[2 * node], highs[2 * node + 1]);
        }
    }

    /** Searches the intervals that start in one node and end in another, no earlier, of {@code width} rows each. */
    private void search(int starts, int ends, int width) {
        double mostSum = Math.max(highs[ends] - lows[starts], highs[starts] - lows[ends]);
        int leastLength = Math.max(1, (ends - starts - 1) * width + 1);
        if (mostSum <= 0 || mostSum * mostSum <= bestEnergy * leastLength) {
            return;
        }
        if (width == LEAF_ROWS) {
            scan((starts - leaves) * LEAF_ROWS, (ends - leaves) * LEAF_ROWS);
            return;
        }
        for (int start = 2 * starts; start <= 2 * starts + 1; start++) {
            for (int end = Math.max(start, 2 * ends); end <= 2 * ends + 1; end++) {
                search(start, end, width / 2);
            }
        }
    }

    private void scan(int firstFrom, int firstTo) {
        int lastTo = Math.min(firstTo + LEAF_ROWS - 1, rows);
        for (int from = firstFrom; from < firstFrom + LEAF_ROWS; from++) {
            for (int to = Math.max(from + 1, firstTo); to <= lastTo; to++) {
                consider(from, to);
            }
        }
    }

    private void consider(int from, int to) {
        double sum = sums[to] - sums[from];
        if (sum * sum > bestEnergy * (to - from)) {
            bestEnergy = sum * sum / (to - from);
            bestFrom = from;
            bestTo = to;
        }
    }
}
