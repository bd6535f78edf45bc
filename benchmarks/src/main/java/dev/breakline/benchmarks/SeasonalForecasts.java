package dev.breakline.benchmarks;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.arma.ArmaFitter;
import dev.breakline.analytics.spars.SparsFitter;
import dev.breakline.analytics.ssa.SsaFitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** A year's forecast by each method, at its defaults, over auto.arima's. Reads what seasonal-series.R prints. */
public final class SeasonalForecasts {
    private record Cut(double[] seen, double[] year, double rivalError) {
        static Cut parse(String line) {
            double[] numbers = Arrays.stream(line.split(","))
                    .skip(1)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            int end = numbers.length - (int) numbers[0];
            return new Cut(
                    Arrays.copyOfRange(numbers, 2, end), Arrays.copyOfRange(numbers, end, numbers.length), numbers[1]);
        }
    }

    private SeasonalForecasts() {}

    public static void main(String[] args) throws IOException {
        List<Cut> cuts =
                Files.readAllLines(Path.of(args[0])).stream().map(Cut::parse).toList();
        System.out.println("method | RMSE over auto.arima's: geometric mean | worst | in the 95% band");
        measure("arma", cuts, (seen, rows) -> new ArmaFitter().fit(seen).forecast(rows));
        measure("ssa", cuts, (seen, rows) -> new SsaFitter().fit(seen).forecast(rows));
        measure("spars", cuts, (seen, rows) -> new SparsFitter().fit(seen).forecast(rows));
    }

    private static void measure(String name, List<Cut> cuts, BiFunction<double[], Integer, List<Prediction>> method) {
        double logRatios = 0;
        double worst = 0;
        double held = 0;
        for (Cut cut : cuts) {
            List<Prediction> steps = method.apply(cut.seen, cut.year.length);
            double ratio = Rmse.of(steps.stream().mapToDouble(Prediction::value).toArray(), cut.year) / cut.rivalError;
            logRatios += Math.log(ratio);
            worst = Math.max(worst, ratio);
            for (int row = 0; row < steps.size(); row++) {
                Prediction step = steps.get(row);
                held += step.low() <= cut.year[row] && cut.year[row] <= step.high() ? 1.0 / steps.size() : 0;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s | %.2f | %.2f | %.0f%%%n",
                name,
                Math.exp(logRatios / cuts.size()),
                worst,
                100 * held / cuts.size());
    }
}
