package dev.breakline.analytics;

import dev.breakline.analytics.arma.internal.Lags;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Seeded series for the tests. */
public final class Simulated {
    private Simulated() {}

    public static double[] of(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }

    public static double[] noise(int count, long seed) {
        Random random = new Random(seed);
        return of(count, time -> random.nextGaussian());
    }

    /** An ARMA process driven by {@link #noise} of the same count and seed. */
    public static double[] arma(double[] ar, double[] ma, int count, long seed) {
        double[] shocks = noise(count, seed);
        double[] values = new double[count];
        Arrays.setAll(values, time -> shocks[time] + Lags.weigh(ar, values, time) + Lags.weigh(ma, shocks, time));
        return values;
    }

    public static double[] summed(double[] changes) {
        double[] sums = new double[changes.length];
        Arrays.setAll(sums, time -> changes[time] + (time > 0 ? sums[time - 1] : 0));
        return sums;
    }

    /** Series of 300 values on which arithmetic tends to break. */
    public static Stream<Named<double[]>> awkward() {
        double[] walk = summed(noise(300, 1));
        return Stream.of(
                Named.of("zero", new double[300]),
                Named.of("constant", of(300, time -> 0.1)),
                Named.of("tiny", of(300, time -> 1e-300 * walk[time])),
                Named.of("huge", of(300, time -> 1e300 * walk[time])),
                Named.of("negative", of(300, time -> walk[time] - 1000)),
                Named.of("small moves at a high price", of(300, time -> 1e9 + 1e-4 * walk[time])),
                Named.of("line", of(300, time -> 0.1 * time)),
                Named.of("parabola", of(300, time -> 0.1 * time * time)),
                Named.of("exponential", of(300, time -> Math.exp(time / 20.0))),
                Named.of("cycle", of(300, time -> Math.sin(time / 3.0))),
                Named.of("alternating", of(300, time -> time % 2)),
                Named.of("one step", of(300, time -> time < 200 ? 1 : 2)),
                Named.of("wild print", of(300, time -> time == 150 ? 1e12 : walk[time])),
                Named.of("last value differs", of(300, time -> time < 299 ? 5 : 6)));
    }

    /** Adds Gaussian noise with this standard deviation of shocks; a memory of 1 makes it a random walk. */
    public static double[] noisy(double[] signal, double shock, double memory, long seed) {
        var random = new Random(seed);
        double[] values = new double[signal.length];
        double noise = 0;
        for (int row = 0; row < values.length; row++) {
            noise = memory * noise + shock * random.nextGaussian();
            values[row] = signal[row] + noise;
        }
        return values;
    }

    public static double[] walk(int rows, long seed) {
        return noisy(new double[rows], 1, 1, seed);
    }

    public static double[] rescaled(double[] values, double factor, double shift) {
        return Arrays.stream(values).map(value -> factor * value + shift).toArray();
    }

    public static double[] noisy(int count, double noise, long seed, IntToDoubleFunction shape) {
        var random = new Random(seed);
        return IntStream.range(0, count)
                .mapToDouble(i -> shape.applyAsDouble(i) + noise * random.nextGaussian())
                .toArray();
    }

    public static double wave(int row, double period) {
        return Math.sin(2 * Math.PI * row / period);
    }

    /** The logistic map, which is chaotic and has next to no linear memory. */
    public static double[] logistic(int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> i == 0 ? 0.3 : 3.9 * values[i - 1] * (1 - values[i - 1]));
        return values;
    }

    /** One of many awkward kinds of series, at one of many scales. */
    public static double[] anyAwkward(int count, long seed) {
        var random = new Random(seed);
        int at = random.nextInt(count);
        double period = 2 + random.nextInt(count);
        List<IntToDoubleFunction> shapes = List.of(
                i -> 0,
                i -> i,
                i -> i < at ? 0 : 1,
                i -> i == at ? 1 : 0,
                i -> i % 2,
                i -> i % period,
                i -> wave(i, period),
                i -> Math.exp(10.0 * i / count),
                i -> random.nextInt(3),
                i -> random.nextGaussian() / random.nextGaussian());
        IntToDoubleFunction shape = shapes.get(random.nextInt(shapes.size()));
        double size = new double[] {1e-200, 1e-6, 1, -1, 6e4, 1e200}[random.nextInt(6)];
        double level = new double[] {0, -37, 1e6}[random.nextInt(3)];
        double[] values = noisy(count, new double[] {0, 0, 1e-7, 0.1}[random.nextInt(4)], seed, shape);
        return Arrays.stream(values).map(value -> size * (level + value)).toArray();
    }
}
