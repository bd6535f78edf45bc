package dev.breakline.cli.internal.fit;

import dev.breakline.analytics.FitException;
import dev.breakline.ingest.internal.series.PriceSeries;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Serves the methods that fit all the series at once. */
final class JointFit {
    private JointFit() {}

    /** Reads the command's series, lines their rows up, fits them as one and prints the reports. */
    static void run(
            MethodCommand command,
            int mostValues,
            ReportPrinter output,
            Function<List<PriceSeries>, List<Report>> fit) {
        List<PriceSeries> all = command.readSeries(mostValues);
        List<String> symbols = all.stream().map(PriceSeries::symbol).toList();
        String name = symbols.size() > 5 ? symbols.size() + " series" : String.join(", ", symbols);
        output.attempt(name, () -> {
            List<PriceSeries> aligned = align(all);
            int kept = aligned.get(0).values().length;
            if (all.stream().anyMatch(series -> series.values().length != kept)) {
                command.notes().println("Using the " + kept + " times at which every series has a value.");
            }
            return fit.apply(aligned.stream().map(command::transformed).toList());
        });
    }

    /** Keeps the times that all the series share, each with its last value. Series without times go row by row. */
    static List<PriceSeries> align(List<PriceSeries> all) {
        PriceSeries first = all.get(0);
        if (all.stream().allMatch(series -> sameRows(first, series))) {
            return all;
        }
        if (all.stream().anyMatch(series -> series.times().length == 0)) {
            throw new FitException("the series differ in length and lack the times to line them up by");
        }
        long[] shared = Arrays.stream(first.times())
                .filter(time -> all.stream().allMatch(series -> Arrays.binarySearch(series.times(), time) >= 0))
                .distinct()
                .toArray();
        if (shared.length == 0) {
            throw new FitException("the series have no time in common");
        }
        return all.stream().map(series -> at(shared, series)).toList();
    }

    private static boolean sameRows(PriceSeries one, PriceSeries other) {
        return one.values().length == other.values().length && Arrays.equals(one.times(), other.times());
    }

    private static PriceSeries at(long[] shared, PriceSeries series) {
        double[] values = new double[shared.length];
        int row = 0;
        for (int i = 0; i < shared.length; i++) {
            while (row < series.times().length && series.times()[row] <= shared[i]) {
                row++;
            }
            values[i] = series.values()[row - 1];
        }
        return new PriceSeries(series.symbol(), shared, values);
    }
}
