package dev.breakline.benchmarks;

import dev.breakline.benchmarks.PercentAlert.Message;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Move;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Counts how many of each symbol's largest moves are told, beside percent alerts that send as many messages. It also
 * holds the number of records, and their stated rarity, against what was asked for.
 */
public final class LargestMoves {
    /** A message is in time up to this many bars after the move. */
    private static final int IN_TIME = 5;

    /** At each width, a symbol has one largest move for every so many records that it is asked for. */
    private static final int RECORDS_A_MOVE = 10;

    private final List<Series> panel;
    private final int barsADay;
    private final int barsARecord;
    private final int first;
    private final int[] widths;

    private record Series(SymbolBars bars, double[] levels, double barsADay) {
        static Series of(SymbolBars own) {
            double[] levels = own.bars().stream()
                    .mapToDouble(Bar::getClose)
                    .map(Math::log)
                    .toArray();
            return new Series(own, levels, levels.length / tradingDays(own));
        }

        /** The time that the bars span, less the whole days of each closure. */
        private static double tradingDays(SymbolBars own) {
            double days = 0;
            Instant last = own.bars().get(0).getTime();
            for (Bar bar : own.bars()) {
                long closed = Duration.between(last, bar.getTime()).toSeconds() % 86_400;
                days += (closed + own.seconds()) / 86_400.0;
                last = bar.getEnd();
            }
            return days;
        }
    }

    private record Landmark(int start, int end, double size) {
        boolean isToldBy(Message message) {
            return message.bar() > start && message.bar() <= end + IN_TIME && message.size() / size >= 0.5;
        }
    }

    private LargestMoves(List<SymbolBars> symbols) {
        panel = symbols.stream().map(Series::of).toList();
        barsADay = (int)
                Math.round(panel.stream().mapToDouble(Series::barsADay).max().orElseThrow());
        barsARecord = Math.max(2 * barsADay, 50);
        long seconds = symbols.get(0).seconds();
        boolean narrow = seconds <= 900;
        first = narrow ? 3_000 : 250;
        widths = narrow
                ? new int[] {(int) (900 / seconds), (int) (3_600 / seconds), (int) (14_400 / seconds), barsADay}
                : new int[] {1, 5, 20, 60};
    }

    /** Takes FILE [SECONDS]: prices above zero, and the width of a bar, which is at most a day. */
    public static void main(String[] args) {
        var benchmark = new LargestMoves(SymbolBars.read("largest-moves", args));
        benchmark.compare();
        System.out.println();
        System.out.println("| --moves-every | Records | Over those asked for | By symbol | 5 times rarer | 25 times |");
        for (double times : new double[] {0.125, 1, 5}) {
            benchmark.checkRate(times);
        }
    }

    private void compare() {
        List<List<Message>> ours = each(series -> {
            List<Message> messages = new ArrayList<>();
            series.bars.run(
                    Move.class,
                    (move, bar) -> messages.add(new Message(bar, Math.log(move.getPrice() / move.getBefore()))),
                    "--model=none");
            messages.removeIf(message -> message.bar() < first);
            return messages;
        });
        List<List<List<Landmark>>> landmarks = IntStream.of(widths)
                .mapToObj(width -> each(series -> largest(series.levels, width)))
                .toList();
        System.out.println("| Method | Messages | Largest moves told | At each width, in bars |");
        print("Breakline", ours, landmarks);
        int messages = count(ours);
        for (int window : widths) {
            Function<Double, List<List<Message>>> alert =
                    step -> each(series -> PercentAlert.messages(series.levels, first, window, step));
            double step = PercentAlert.stepFor(messages, tried -> count(alert.apply(tried)));
            print("%.2f%% in %d bars".formatted(100 * step, window), alert.apply(step), landmarks);
            List<List<Message>> tailored = IntStream.range(0, panel.size())
                    .mapToObj(i ->
                            tailored(panel.get(i).levels, window, ours.get(i).size()))
                    .toList();
            print("Each symbol's own percentage in " + window + " bars", tailored, landmarks);
        }
    }

    private List<Message> tailored(double[] levels, int window, int messages) {
        double step = PercentAlert.stepFor(
                messages,
                tried -> PercentAlert.messages(levels, first, window, tried).size());
        return PercentAlert.messages(levels, first, window, step);
    }

    /** Returns, with hindsight, the largest moves of this width that do not overlap. */
    private List<Landmark> largest(double[] levels, int width) {
        long wanted = Math.max(1, Math.round((double) (levels.length - first) / barsARecord / RECORDS_A_MOVE));
        List<Landmark> chosen = new ArrayList<>();
        IntStream.range(first + width, levels.length)
                .mapToObj(end -> new Landmark(end - width, end, levels[end] - levels[end - width]))
                .sorted(Comparator.comparingDouble(move -> -Math.abs(move.size)))
                .takeWhile(move -> chosen.size() < wanted)
                .filter(move -> chosen.stream().allMatch(other -> Math.abs(other.end - move.end) > width))
                .forEachOrdered(chosen::add);
        return chosen;
    }

    private void print(String method, List<List<Message>> messages, List<List<List<Landmark>>> landmarks) {
        List<String> parts = new ArrayList<>();
        long told = 0;
        int all = 0;
        for (int i = 0; i < widths.length; i++) {
            long hits = 0;
            for (int symbol = 0; symbol < panel.size(); symbol++) {
                List<Message> own = messages.get(symbol);
                hits += landmarks.get(i).get(symbol).stream()
                        .filter(move -> own.stream().anyMatch(move::isToldBy))
                        .count();
            }
            parts.add("%d: %d of %d".formatted(widths[i], hits, count(landmarks.get(i))));
            told += hits;
            all += count(landmarks.get(i));
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.0f%% | %s |%n",
                method,
                count(messages),
                100.0 * told / all,
                String.join("; ", parts));
    }

    /** Asks for so many times the default time between records. */
    private void checkRate(double times) {
        long hours = Math.round(24 * times * barsARecord / barsADay);
        var bySymbol = new DoubleSummaryStatistics();
        List<Double> rarities = new ArrayList<>();
        double asked = 0;
        for (Series series : panel) {
            int before = rarities.size();
            series.bars.run(
                    Move.class,
                    (move, bar) -> {
                        if (bar >= first) {
                            rarities.add(24 * move.getOnceInDays() / hours);
                        }
                    },
                    "--model=none",
                    "--moves-every=" + hours + "h");
            double own = (series.levels.length - first) / series.barsADay * 24 / hours;
            bySymbol.accept((rarities.size() - before) / own);
            asked += own;
        }
        System.out.printf(
                Locale.ROOT,
                "| %dh | %d | %.2f | %.1f to %.1f | %.2f | %.2f |%n",
                hours,
                rarities.size(),
                rarities.size() / asked,
                bySymbol.getMin(),
                bySymbol.getMax(),
                5 * rarities.stream().filter(rarity -> rarity >= 5).count() / asked,
                25 * rarities.stream().filter(rarity -> rarity >= 25).count() / asked);
    }

    private <T> List<T> each(Function<Series, T> work) {
        return panel.stream().map(work).toList();
    }

    private static int count(List<? extends List<?>> lists) {
        return lists.stream().mapToInt(List::size).sum();
    }
}
