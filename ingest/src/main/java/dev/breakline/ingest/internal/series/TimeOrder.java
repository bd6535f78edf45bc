package dev.breakline.ingest.internal.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Puts rows held in arrays oldest first. */
final class TimeOrder {
    private TimeOrder() {}

    /** The indices of {@code times} from the oldest; equal times keep their order. */
    static int[] of(long[] times) {
        IntStream indices = IntStream.range(0, times.length);
        if (IntStream.range(1, times.length).allMatch(i -> times[i - 1] <= times[i])) {
            return indices.toArray();
        }
        // Packs each row's rank and index into one long, which sorts stably without boxing.
        long[] sorted = times.clone();
        Arrays.sort(sorted);
        return indices.mapToLong(i -> (long) Arrays.binarySearch(sorted, times[i]) << Integer.SIZE | i)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    static long[] arrange(long[] values, int[] order) {
        return Arrays.stream(order).mapToLong(i -> values[i]).toArray();
    }

    static double[] arrange(double[] values, int[] order) {
        return Arrays.stream(order).mapToDouble(i -> values[i]).toArray();
    }
}
