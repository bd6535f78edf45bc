package dev.breakline.benchmarks;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Counts the great moves in real prices that the detector raises, beside two textbook tests whose thresholds are set,
 * with hindsight, to give as many events.
 */
public final class GreatMoves {
    /** An event is in time up to this many bars after the move. */
    private static final int IN_TIME = 3;

    /** RiskMetrics' decay for daily returns. */
    private static final double EWMA_DECAY = 0.94;

    private GreatMoves() {}

    /** Takes files of bars. Each is reported in two halves: every other symbol in order of name, and the rest. */
    public static void main(String[] files) {
        System.out.println("| Symbols | Method | Events per 10,000 bars | Records | Moves of 10 sd | Halvings |");
        System.out.println("|---|---|---|---|---|---|");
        for (String file : files) {
            List<PriceSeries> all = new ArrayList<>(SeriesFiles.read(file));
            all.sort(Comparator.comparing(PriceSeries::symbol));
            for (int half = 0; half < Math.min(2, all.size()); half++) {
                compare(
                        half == 0 ? "1st, 3rd, ..." : "2nd, 4th, ...",
                        IntStream.iterate(half, index -> index < all.size(), index -> index + 2)
                                .mapToObj(all::get)
                                .toList());
            }
        }
    }

    private static void compare(String title, List<PriceSeries> panel) {
        List<int[]> ours = panel.stream().map(GreatMoves::detect).toList();
        int events = ours.stream().mapToInt(bars -> bars.length).sum();
        print(title + " | Breakline", panel, ours);
        print(" | EWMA z-score", panel, strongest(panel, GreatMoves::ewma, events));
        // Lee and Mykland advise a window of 16 daily bars, or of 78 hourly ones.
        for (int window : new int[] {16, 78}) {
            print(" | Lee-Mykland, " + window, panel, strongest(panel, sizes -> leeMykland(sizes, window), events));
        }
    }

    /** Returns the bar that raised each event. */
    private static int[] detect(PriceSeries series) {
        long[] times = series.times();
        long width = IntStream.range(1, times.length)
                .mapToLong(bar -> times[bar] - times[bar - 1])
                .min()
                .orElse(1);
        var detector = new BreakDetector(new BreakSettings(), width);
        IntStream.Builder bars = IntStream.builder();
        for (int bar = 0; bar < times.length; bar++) {
            for (int left = detector.update(times[bar], series.values()[bar])
                            .events()
                            .size();
                    left > 0;
                    left--) {
                bars.add(bar);
            }
        }
        return bars.build().toArray();
    }

    private static double[] ewma(double[] sizes) {
        double[] scores = new double[sizes.length];
        double variance = 0;
        for (int bar = 0; bar < sizes.length; bar++) {
            scores[bar] = bar >= BreakDetector.WARM_UP_BARS && variance > 0 ? sizes[bar] / Math.sqrt(variance) : 0;
            variance = EWMA_DECAY * variance + (1 - EWMA_DECAY) * sizes[bar] * sizes[bar];
        }
        return scores;
    }

    /** A return over the root of the bipower variation before it. */
    private static double[] leeMykland(double[] sizes, int window) {
        double[] scores = new double[sizes.length];
        for (int bar = BreakDetector.WARM_UP_BARS; bar < sizes.length; bar++) {
            double bipower = 0;
            for (int earlier = bar - window + 2; earlier < bar; earlier++) {
                bipower += sizes[earlier] * sizes[earlier - 1] / (window - 2);
            }
            scores[bar] = bipower > 0 ? sizes[bar] / Math.sqrt(bipower) : 0;
        }
        return scores;
    }

    private static List<int[]> strongest(List<PriceSeries> panel, UnaryOperator<double[]> test, int events) {
        List<double[]> scores = panel.stream()
                .map(series -> test.apply(Landmarks.sizes(series.values())))
                .toList();
        double[] sorted =
                scores.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        double threshold = sorted[sorted.length - 1 - events];
        return scores.stream()
                .map(some -> IntStream.range(0, some.length)
                        .filter(bar -> some[bar] > threshold)
                        .toArray())
                .toList();
    }

    private static void print(String title, List<PriceSeries> panel, List<int[]> events) {
        List<Landmarks> landmarks =
                panel.stream().map(series -> Landmarks.of(series.values())).toList();
        double bars = panel.stream().mapToInt(series -> series.values().length).sum();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %s | %s | %s |%n",
                title,
                1e4 * events.stream().mapToInt(some -> some.length).sum() / bars,
                raised(landmarks, Landmarks::records, events, 0),
                raised(landmarks, Landmarks::greatMoves, events, 0),
                raised(landmarks, Landmarks::halvings, events, Landmarks.SLIDE_BARS));
    }

    private static String raised(
            List<Landmarks> landmarks, Function<Landmarks, List<Integer>> kind, List<int[]> events, int barsBefore) {
        int hits = 0;
        int all = 0;
        for (int series = 0; series < landmarks.size(); series++) {
            for (int bar : kind.apply(landmarks.get(series))) {
                all++;
                hits += Arrays.stream(events.get(series)).anyMatch(at -> at >= bar - barsBefore && at <= bar + IN_TIME)
                        ? 1
                        : 0;
            }
        }
        return hits + " of " + all;
    }
}
