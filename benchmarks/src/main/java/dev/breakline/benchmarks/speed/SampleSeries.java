package dev.breakline.benchmarks.speed;

import dev.breakline.analytics.trend.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The seeded series that a method and its peer are both timed on. */
final class SampleSeries {
    private static final int COPIES = 20;

    private SampleSeries() {}

    /** 500 values around random connected lines, as in Marmarelis's simulation. */
    static List<double[]> polylines(int knots) {
        var random = new Random(1);
        return Stream.generate(() -> {
                    IntStream joins = random.ints(1, 499).distinct().limit(knots - 2);
                    List<Trend.Knot> line = IntStream.concat(IntStream.of(0, 499), joins)
                            .sorted()
                            .mapToObj(index -> new Trend.Knot(index, random.nextGaussian()))
                            .toList();
                    return Arrays.stream(Trend.line(line))
                            .map(value -> value + random.nextGaussian() / 3)
                            .toArray();
                })
                .limit(COPIES)
                .toList();
    }

    /** 300 values of an ARMA(2, 1) from Tonner's thesis. */
    static List<double[]> armaPaths() {
        var random = new Random(1);
        return Stream.generate(() -> {
                    double[] path = new double[400];
                    double lastShock = 0;
                    for (int t = 2; t < path.length; t++) {
                        double shock = random.nextGaussian();
                        path[t] = 0.5 * path[t - 1] - 0.8 * path[t - 2] + shock + 0.6 * lastShock;
                        lastShock = shock;
                    }
                    return Arrays.copyOfRange(path, 100, path.length);
                })
                .limit(COPIES)
                .toList();
    }

    /** 100,000 noisy values whose level changes about ten times. */
    static double[] staircase() {
        var random = new Random(1);
        double[] values = new double[100_000];
        double level = 0;
        for (int i = 0; i < values.length; i++) {
            level = random.nextInt(10_000) == 0 ? random.nextGaussian() : level;
            values[i] = level + random.nextGaussian() / 3;
        }
        return values;
    }
}
