package dev.breakline.analytics.trend;

import java.util.List;

/** Removes the least significant join, again and again (Marmarelis, section 2.4). */
final class Pruning {
    /** Ties go to the shortest span, so that an exactly straight stretch is merged evenly and not row by row. */
    private static final double TIE_BREAK_PER_ROW = 1e-7;

    private final int[] joins;
    private final int last;
    private final JoinChain[] chains;
    private final int[] previous;
    private final int[] next;
    private final JoinHeap heap;

    private Pruning(List<WeightedSeries> regressions, int[] joins) {
        this.joins = joins;
        last = joins.length - 1;
        chains = new JoinChain[regressions.size()];
        for (int s = 0; s < chains.length; s++) {
            chains[s] = new JoinChain(regressions.get(s), joins);
        }
        previous = new int[joins.length];
        next = new int[joins.length];
        heap = new JoinHeap(joins.length);
        for (int j = 0; j <= last; j++) {
            previous[j] = j - 1;
            next[j] = j + 1;
            rank(j);
        }
    }

    /** Keeps this many joins, the ends among them. */
    static int[] toCount(List<WeightedSeries> regressions, int[] joins, int count) {
        return new Pruning(regressions, joins).prune(count, Double.POSITIVE_INFINITY);
    }

    /** Keeps the ends, and the joins that lower the deviance by at least {@code price}. */
    static int[] toPrice(List<WeightedSeries> regressions, int[] joins, double price) {
        return new Pruning(regressions, joins).prune(2, price);
    }

    private int[] prune(int fewest, double price) {
        int count = joins.length;
        for (; count > fewest && heap.leastSignificance() < price; count--) {
            int weakest = heap.weakest();
            heap.removeWeakest();
            remove(weakest);
        }
        int[] kept = new int[count];
        for (int j = 0, k = 0; j <= last; j = next[j]) {
            kept[k++] = joins[j];
        }
        return kept;
    }

    /** A removal's effect dies away quickly along the chain, so it is followed for two joins each way. */
    private void remove(int join) {
        int before = previous[join];
        int after = next[join];
        next[before] = after;
        previous[after] = before;
        for (JoinChain chain : chains) {
            chain.remove(before, join, after);
            if (before > 0) {
                chain.passLeft(previous[before], before);
            }
            if (after < last) {
                chain.passRight(after, next[after]);
            }
        }
        rank(previous[before]);
        rank(before);
        rank(after);
        rank(next[after]);
    }

    private void rank(int join) {
        if (join <= 0 || join >= last) {
            return;
        }
        double significance = TIE_BREAK_PER_ROW * (joins[next[join]] - joins[previous[join]]);
        for (JoinChain chain : chains) {
            significance += chain.significance(previous[join], join, next[join]);
        }
        heap.put(join, significance);
    }
}
