package dev.breakline.benchmarks;

import dev.breakline.analytics.changes.Change;
import dev.breakline.analytics.changes.ChangeFitter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How well {@code fit changes} recovers simulated regimes, by the two scores of Van den Burg and Williams (2020). */
public final class ChangeScores {
    private static final int RUNS = 500;
    private static final int MARGIN = 5;

    private ChangeScores() {}

    public static void main(String[] args) {
        System.out.println("noise | F1 | covering");
        for (var noise : SimulatedRegimes.Noise.values()) {
            var random = new Random(noise.name().hashCode());
            double f1 = 0;
            double covering = 0;
            for (int run = 0; run < RUNS; run++) {
                var history = SimulatedRegimes.draw(noise, random);
                int[] found = new ChangeFitter()
                        .fit(history.values()).changes().stream()
                                .mapToInt(Change::index)
                                .toArray();
                f1 += f1(history.changes(), found) / RUNS;
                covering += covering(history.changes(), found, history.values().length) / RUNS;
            }
            System.out.printf(Locale.ROOT, "%s | %.3f | %.3f%n", noise, f1, covering);
        }
    }

    /** Row 0 counts as a change that is always found. */
    static double f1(int[] truth, int[] found) {
        Set<Integer> unused = Arrays.stream(found).boxed().collect(Collectors.toCollection(HashSet::new));
        for (int change : truth) {
            unused.stream()
                    .filter(row -> Math.abs(row - change) <= MARGIN)
                    .min(Comparator.comparingInt(row -> Math.abs(row - change)))
                    .ifPresent(unused::remove);
        }
        return 2.0 * (1 + found.length - unused.size()) / (2 + truth.length + found.length);
    }

    /** The mean, over the rows, of the best overlap that a found regime has with the row's true one. */
    static double covering(int[] truth, int[] found, int rows) {
        int[] real = edges(truth, rows);
        int[] fitted = edges(found, rows);
        double sum = 0;
        for (int i = 1; i < real.length; i++) {
            double best = 0;
            for (int j = 1; j < fitted.length; j++) {
                double shared = Math.min(real[i], fitted[j]) - Math.max(real[i - 1], fitted[j - 1]);
                best = Math.max(best, shared / (Math.max(real[i], fitted[j]) - Math.min(real[i - 1], fitted[j - 1])));
            }
            sum += best * (real[i] - real[i - 1]);
        }
        return sum / rows;
    }

    private static int[] edges(int[] changes, int rows) {
        return IntStream.concat(IntStream.of(0, rows), Arrays.stream(changes))
                .sorted()
                .toArray();
    }
}
