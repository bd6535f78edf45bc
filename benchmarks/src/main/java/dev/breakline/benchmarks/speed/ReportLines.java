package dev.breakline.benchmarks.speed;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Prints the lines of the report. */
final class ReportLines {
    private ReportLines() {}

    /** One measure beside its yardstick, both in {@code unit}, and their ratio. */
    static void compare(String what, double value, String beside, double yardstick, String unit) {
        System.out.printf(
                Locale.ROOT,
                "%s: %s %s; %s: %s; ratio %s%n",
                what,
                rounded(value),
                unit,
                beside,
                rounded(yardstick),
                rounded(value / yardstick));
    }

    /** The same for measures taken in turns: the ratio of their means, and its range round by round. */
    static void compare(String what, Sample values, String beside, Sample yardsticks, String unit) {
        compare(what, values.mean(), beside, yardsticks.mean(), unit);
        DoubleSummaryStatistics ratios = IntStream.range(0, values.figures.size())
                .mapToDouble(round -> values.figures.get(round) / yardsticks.figures.get(round))
                .summaryStatistics();
        System.out.printf(
                "  from %s to %s in %d rounds%n",
                rounded(ratios.getMin()), rounded(ratios.getMax()), ratios.getCount());
    }

    private static String rounded(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : "%.3g", value);
    }

    /** One measure, taken again and again. */
    static final class Sample {
        private final List<Double> figures = new ArrayList<>();

        void add(double figure) {
            figures.add(figure);
        }

        double quantile(double share) {
            return figures.stream().sorted().toList().get((int) (share * figures.size()));
        }

        double mean() {
            return figures.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        }
    }
}
