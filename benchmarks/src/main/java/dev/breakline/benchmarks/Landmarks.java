package dev.breakline.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The bars of a price series that anyone would call news, by rules that know nothing of any detector. */
record Landmarks(List<Integer> records, List<Integer> greatMoves, List<Integer> halvings) {
    /** The bars within which a price halves. */
    static final int SLIDE_BARS = 60;

    private static final int YEAR = 250;

    static Landmarks of(double[] closes) {
        double[] sizes = sizes(closes);
        var found = new Landmarks(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        int nextHalving = 0;
        for (int bar = YEAR + 1; bar < closes.length; bar++) {
            if (bar >= nextHalving && 2 * closes[bar] < greatest(closes, bar, SLIDE_BARS)) {
                found.halvings.add(bar);
                nextHalving = bar + YEAR;
            }
            // An aftershock is no landmark.
            if (sizes[bar] <= greatest(sizes, bar, 20)) {
                continue;
            }
            if (sizes[bar] > 1.25 * greatest(sizes, bar, 1000)) {
                found.records.add(bar);
            }
            double squares = Arrays.stream(sizes, bar - YEAR, bar)
                    .map(size -> size * size)
                    .sum();
            if (sizes[bar] > 10 * Math.sqrt(squares / YEAR)) {
                found.greatMoves.add(bar);
            }
        }
        return found;
    }

    /** Returns the size of each bar's log return. */
    static double[] sizes(double[] closes) {
        return IntStream.range(0, closes.length)
                .mapToDouble(bar -> bar == 0 ? 0 : Math.abs(Math.log(closes[bar] / closes[bar - 1])))
                .toArray();
    }

    private static double greatest(double[] values, int end, int count) {
        return Arrays.stream(values, Math.max(0, end - count), end).max().orElse(0);
    }
}
