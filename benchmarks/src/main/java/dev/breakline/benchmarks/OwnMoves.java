package dev.breakline.benchmarks;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakEvent;
import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.internal.market.MarketIndex;
import dev.breakline.analytics.internal.market.OwnBreak;
import dev.breakline.analytics.internal.market.OwnDetector;
import dev.breakline.analytics.internal.market.OwnMove;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges real symbols alone and as one market: how many events come in crowds, and how many added jumps are found. */
public final class OwnMoves {
    private static final int CROWD = 4;
    private static final int ROUNDS = 8;
    private static final int JUMPS_EACH = 5;
    private static final double JUMP_SIZE = 5;
    private static final int FIRST_JUMP = 600;
    private static final int YEAR = 250;
    private static final int IN_TIME = 3;

    /** An event that began at {@code time}, raised by a symbol's bar of this number. */
    private record Raised(int symbol, int bar, long time) {}

    private final List<PriceSeries> panel;
    private final long[] times;
    private final long width;

    private OwnMoves(List<PriceSeries> panel) {
        this.panel = panel;
        times = panel.stream()
                .flatMapToLong(series -> Arrays.stream(series.times()))
                .distinct()
                .sorted()
                .toArray();
        width = IntStream.range(1, times.length)
                .mapToLong(bar -> times[bar] - times[bar - 1])
                .min()
                .orElse(1);
    }

    /** Takes files of bars, each of one market. */
    public static void main(String[] files) {
        System.out.println("| File | Judged | Events per 10,000 bars | Four or more at once | Added jumps found |");
        System.out.println("|---|---|---|---|---|");
        for (String file : files) {
            var market = new OwnMoves(SeriesFiles.read(file));
            market.report(file + " | Alone", false);
            market.report(" | As a market", true);
        }
    }

    private void report(String title, boolean together) {
        List<Raised> events = detect(panel.stream().map(PriceSeries::values).toList(), together);
        long crowded = events.stream().collect(Collectors.groupingBy(Raised::time)).values().stream()
                .mapToLong(some -> some.size() >= CROWD ? some.size() : 0)
                .sum();
        double bars = panel.stream().mapToInt(series -> series.values().length).sum();
        double found = IntStream.range(0, ROUNDS)
                .mapToDouble(round -> shareFound(new Random(round), together))
                .average()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %d of %d | %.0f%% |%n",
                title,
                1e4 * events.size() / bars,
                crowded,
                events.size(),
                100 * found);
    }

    private double shareFound(Random random, boolean together) {
        List<double[]> changed = new ArrayList<>();
        List<Raised> added = new ArrayList<>();
        for (PriceSeries series : panel) {
            double[] closes = series.values().clone();
            int stretch = (closes.length - FIRST_JUMP - IN_TIME) / JUMPS_EACH;
            for (int jump = 0; jump < JUMPS_EACH && stretch > 0; jump++) {
                int bar = FIRST_JUMP + jump * stretch + random.nextInt(stretch);
                double factor = Math.exp((random.nextBoolean() ? 1 : -1) * JUMP_SIZE * deviation(closes, bar));
                IntStream.range(bar, closes.length).forEach(later -> closes[later] *= factor);
                added.add(new Raised(changed.size(), bar, series.times()[bar]));
            }
            changed.add(closes);
        }
        List<Raised> events = detect(changed, together);
        long found = added.stream()
                .filter(jump -> events.stream()
                        .anyMatch(event -> event.symbol == jump.symbol
                                && event.bar >= jump.bar
                                && event.bar <= jump.bar + IN_TIME))
                .count();
        return (double) found / added.size();
    }

    private static double deviation(double[] closes, int before) {
        return Math.sqrt(IntStream.range(before - YEAR, before)
                .mapToDouble(bar -> Math.pow(Math.log(closes[bar] / closes[bar - 1]), 2))
                .average()
                .orElseThrow());
    }

    private List<Raised> detect(List<double[]> closes, boolean together) {
        OwnMove[][] moves = together ? takeApart(closes) : new OwnMove[0][];
        Set<BreakKind> kinds = EnumSet.allOf(BreakKind.class);
        List<Raised> events = new ArrayList<>();
        for (int symbol = 0; symbol < closes.size(); symbol++) {
            var alone = new BreakDetector(new BreakSettings(), width);
            var own = new OwnDetector(kinds, 2_000, width);
            for (int bar = 0; bar < closes.get(symbol).length; bar++) {
                long time = panel.get(symbol).times()[bar];
                double close = closes.get(symbol)[bar];
                List<BreakEvent> found = together
                        ? own.update(time, close, moves[symbol][bar]).stream()
                                .map(OwnBreak::event)
                                .toList()
                        : alone.update(time, close).events();
                for (BreakEvent event : found) {
                    events.add(new Raised(symbol, bar, event.time()));
                }
            }
        }
        return events;
    }

    private OwnMove[][] takeApart(List<double[]> closes) {
        var index = new MarketIndex(times[times.length - 1] - times[0]);
        OwnMove[][] moves = closes.stream().map(all -> new OwnMove[all.length]).toArray(OwnMove[][]::new);
        int[] next = new int[panel.size()];
        for (long time : times) {
            List<Integer> present = IntStream.range(0, next.length)
                    .filter(i -> next[i] < moves[i].length && panel.get(i).times()[next[i]] == time)
                    .boxed()
                    .toList();
            List<OwnMove> row = index.add(
                            time,
                            present.stream().map(String::valueOf).toList(),
                            present.stream()
                                    .mapToDouble(i -> closes.get(i)[next[i]])
                                    .toArray())
                    .moves();
            for (int place = 0; place < row.size(); place++) {
                int symbol = present.get(place);
                moves[symbol][next[symbol]++] = row.get(place);
            }
        }
        return moves;
    }
}
