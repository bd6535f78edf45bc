package dev.breakline.ingest.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Decisions by majority, so that a few bad rows do not decide how a file is read. */
public final class Majority {
    private Majority() {}

    /** The commonest item, the later on a tie, or {@code otherwise} if there are none. */
    public static <T> T commonest(List<T> items, T otherwise) {
        Map<T, Integer> counts = new HashMap<>();
        T best = otherwise;
        int most = 0;
        for (T item : items) {
            int count = counts.merge(item, 1, Integer::sum);
            if (count >= most) {
                best = item;
                most = count;
            }
        }
        return best;
    }

    /** Whether there are items, and at least half of them pass. */
    public static <T> boolean most(List<T> items, Predicate<T> test) {
        return !items.isEmpty() && 2 * items.stream().filter(test).count() >= items.size();
    }

    /** Whether there are rows, and at least nine in ten of those numbered below {@code count} pass. */
    public static boolean nearlyAll(int count, IntPredicate test) {
        return count > 0 && 10 * IntStream.range(0, count).filter(test).count() >= 9L * count;
    }

    /** The median of the finite values numbered below {@code count}; 0 if there are none. */
    public static double median(int count, IntToDoubleFunction value) {
        double[] sorted = IntStream.range(0, count)
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
