package dev.breakline.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.TreeSet;

/**
 * A history of 30 to 800 rows with up to five changes, each a step, a bend or both. Half have a season, and a third bad
 * prints.
 *
 * @param changes the first row of each regime but the first
 */
record SimulatedRegimes(double[] values, int[] changes) {
    /** What hides the regimes. */
    enum Noise {
        WHITE(0, 0, 0.15),
        LINGERING(0.7, 0, 0.15),
        SWINGING(0.9, 0.8, 0.15),
        /** A random walk, as under a price. */
        WANDERING(1, 0, 0.4),
        /** A slope that wanders, as in a population or an output: no regime is quite straight. */
        CURVING(1, 1, 0.8);

        private final double memory;
        private final double momentum;
        private final double usualSize;

        Noise(double memory, double momentum, double usualSize) {
            this.memory = memory;
            this.momentum = momentum;
            this.usualSize = usualSize;
        }

        /** Draws noise with a root mean square of 1. */
        double[] draw(int rows, Random random) {
            double[] noise = new double[rows];
            double move = 0;
            for (int row = 1; row < rows; row++) {
                move = momentum * move + random.nextGaussian();
                noise[row] = memory * noise[row - 1] + move;
            }
            double size = Rmse.of(noise, new double[rows]);
            return Arrays.stream(noise).map(value -> value / size).toArray();
        }
    }

    static SimulatedRegimes draw(Noise kind, Random random) {
        int rows = (int) logUniform(30, 800, random);
        int[] changes = changes(rows, random);
        double[] values = lines(rows, changes, random);
        double[] noise = kind.draw(rows, random);
        double size = kind.usualSize * logUniform(1 / 3.0, 3, random);
        int period = new int[] {4, 7, 12}[random.nextInt(3)];
        double swing = random.nextBoolean() && rows >= 5 * period ? logUniform(0.1, 1, random) : 0;
        double[] season = random.doubles(period, -1.7, 1.7).toArray();
        double badPrints = random.nextInt(3) == 0 ? 0.01 : 0;
        for (int row = 0; row < rows; row++) {
            values[row] += size * noise[row] + swing * season[row % period];
            values[row] += random.nextDouble() < badPrints ? 2 * random.nextGaussian() : 0;
        }
        return new SimulatedRegimes(values, changes);
    }

    private static int[] changes(int rows, Random random) {
        int gap = Math.max(4, rows / 25);
        var changes = new TreeSet<Integer>();
        for (int left = random.nextInt(6); left > 0; left--) {
            int row = random.nextInt(gap, rows - gap);
            if (changes.subSet(row - gap, row + gap).isEmpty()) {
                changes.add(row);
            }
        }
        return changes.stream().mapToInt(Integer::intValue).toArray();
    }

    /** A step is about 1, and a slope moves about 1 in a fifth of the rows. */
    private static double[] lines(int rows, int[] changes, Random random) {
        double[] values = new double[rows];
        double slope = random.nextBoolean() ? 0 : 5 * aboutOne(random) / rows;
        for (int row = 1; row < rows; row++) {
            if (Arrays.binarySearch(changes, row) >= 0) {
                int kind = random.nextInt(3);
                values[row] = kind == 0 ? 0 : aboutOne(random);
                if (kind != 1) {
                    slope = slope != 0 && random.nextBoolean() ? 0 : slope + 5 * aboutOne(random) / rows;
                }
            }
            values[row] += values[row - 1] + slope;
        }
        return values;
    }

    private static double aboutOne(Random random) {
        return logUniform(0.5, 2, random) * (random.nextBoolean() ? 1 : -1);
    }

    private static double logUniform(double least, double most, Random random) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
