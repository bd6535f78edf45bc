package dev.breakline.benchmarks;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.spars.SparsFitter;
import dev.breakline.analytics.spars.SparsModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Fits SpARS to the first half of each file given, or else of simulated signals, and scores it on the second half. */
public final class SparsSignals {
    private static final int ROWS = 2000;
    private static final double NOISE = 0.1;

    private SparsSignals() {}

    public static void main(String[] args) {
        System.out.println(
                "signal | period | lags | RMSE: whole half | next row | next row, linear block | in 95% band");
        if (args.length > 0) {
            SeriesFiles.read(args).forEach(series -> measure(series.symbol(), series.values()));
            return;
        }
        measure("sine", noisy(i -> wave(i, 37.3)));
        measure("square wave", noisy(i -> i % 60 < 20 ? 1 : 0));
        measure("two unrelated sines", noisy(i -> wave(i, 20) + 0.7 * wave(i, 10 * Math.PI)));
        measure("cycle on a slope", noisy(i -> wave(i, 12) + i / 100.0));
        measure("day and week", noisy(i -> wave(i, 24) * (i % 168 < 120 ? 1 : 0.3)));
        double[] map = new double[ROWS];
        Arrays.setAll(map, i -> i < 2 ? 0 : 1 - 1.4 * map[i - 1] * map[i - 1] + 0.3 * map[i - 2]);
        measure("Henon map", map);
        var random = new Random(1);
        Arrays.setAll(map, i -> i < 1 ? 0 : 1 - 1.5 * Math.abs(map[i - 1]) + NOISE * random.nextGaussian());
        measure("threshold autoregression", map);
    }

    private static double wave(int row, double period) {
        return Math.sin(2 * Math.PI * row / period);
    }

    private static double[] noisy(IntToDoubleFunction shape) {
        var random = new Random(1);
        return IntStream.range(0, ROWS)
                .mapToDouble(i -> shape.applyAsDouble(i) + NOISE * random.nextGaussian())
                .toArray();
    }

    private static void measure(String name, double[] values) {
        int half = (values.length + 1) / 2;
        double[] unseen = Arrays.copyOfRange(values, half, values.length);
        SparsModel spars = new SparsFitter().fit(Arrays.copyOf(values, half));
        double[] ar = spars.ar();
        List<Prediction> forecast = spars.forecast(unseen.length);
        double[] mixed = new double[unseen.length];
        double[] linear = new double[unseen.length];
        int covered = 0;
        for (int i = 0; i < unseen.length; i++) {
            int row = half + i;
            mixed[i] = spars.forecast(Arrays.copyOf(values, row), 1).get(0).value();
            linear[i] = spars.intercept()
                    + IntStream.range(0, ar.length)
                            .mapToDouble(j -> ar[j] * values[row - 1 - j])
                            .sum();
            covered += forecast.get(i).contains(unseen[i]) ? 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%s | %s | %d | %.3g | %.3g | %.3g | %.0f%%%n",
                name,
                spars.periodicity()
                        .map(test -> String.format(Locale.ROOT, "%.1f, defect %.3f", test.period(), test.defect()))
                        .orElse("none"),
                Arrays.stream(ar).filter(weight -> weight != 0).count(),
                Rmse.of(forecast.stream().mapToDouble(Prediction::value).toArray(), unseen),
                Rmse.of(mixed, unseen),
                Rmse.of(linear, unseen),
                100.0 * covered / unseen.length);
    }
}
