package dev.breakline.benchmarks;

import dev.breakline.analytics.ssa.SsaFitter;
import dev.breakline.analytics.ssa.SsaModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** How close SSA's trend comes to a known one under noise and a fast cycle, with and without a bad print. */
public final class SsaTrends {
    private static final int ROWS = 300;
    private static final int WINDOW = 50;
    private static final int RUNS = 100;
    private static final double NOISE = 0.3;

    private record TrendShape(String name, DoubleUnaryOperator onUnitInterval) {}

    private static final List<TrendShape> SHAPES = List.of(
            new TrendShape("S-curve", t -> 2 * Math.tanh(12 * (t - 0.5))),
            new TrendShape("V", t -> 6 * Math.abs(t - 0.4)),
            new TrendShape("bubble", t -> 4 / (1 + Math.pow(14 * (t - 0.6), 2))),
            new TrendShape("quickening swings", t -> 2 * Math.sin(14 * t * t)));

    private SsaTrends() {}

    public static void main(String[] args) {
        System.out.println(
                "trend | bad print | RMSE: first component | --plain | default | components | past tolerance");
        for (boolean badPrint : new boolean[] {false, true}) {
            SHAPES.forEach(shape -> measure(shape, badPrint));
        }
    }

    private static void measure(TrendShape shape, boolean badPrint) {
        var random = new Random(1);
        double[] truth = IntStream.range(0, ROWS)
                .mapToDouble(i -> shape.onUnitInterval().applyAsDouble(i / (ROWS - 1.0)))
                .toArray();
        double[] sums = new double[5];
        for (int run = 0; run < RUNS; run++) {
            double[] values = new double[ROWS];
            Arrays.setAll(values, i -> truth[i] + NOISE * (Math.sin(i) + random.nextGaussian()));
            values[random.nextInt(ROWS)] += badPrint ? 30 * NOISE : 0;
            SsaModel plain = new SsaFitter().withWindow(WINDOW).withPlain(true).fit(values);
            SsaModel tamed = new SsaFitter().withWindow(WINDOW).fit(values);
            double mean = Arrays.stream(values).average().orElseThrow();
            sums[0] += Rmse.of(
                    Arrays.stream(plain.component(0)).map(value -> mean + value).toArray(), truth);
            sums[1] += Rmse.of(plain.trend(), truth);
            sums[2] += Rmse.of(tamed.trend(), truth);
            sums[3] += tamed.components().length;
            sums[4] += plain.deviation() > plain.tolerance() ? 100 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%s | %s | %.2f | %.2f | %.2f | %.1f | %.0f%%%n",
                shape.name(),
                badPrint ? "yes" : "no",
                sums[0] / RUNS,
                sums[1] / RUNS,
                sums[2] / RUNS,
                sums[3] / RUNS,
                sums[4] / RUNS);
    }
}
