package dev.breakline.benchmarks;

import dev.breakline.analytics.glm.Family;
import dev.breakline.analytics.glm.GlmFitter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * The sparse GLM on simulated days in the design of Tonner's air-pollution study: the wind's projections on 36
 * directions, humidity today and yesterday, heating and the weekend. These 40 columns have rank 6, and three matter.
 */
public final class WindDirections {
    private static final int COPIES = 200;
    private static final int DIRECTIONS = 36;
    private static final int HUMIDITY = 36;
    private static final int HUMIDITY_BEFORE = 37;
    private static final int HEATING = 38;
    private static final int WEEKEND = 39;
    private static final double NOISE = 0.2;

    private WindDirections() {}

    public static void main(String[] args) {
        System.out.println("family | days | terms kept | exactly the true three | or one direction (5 degrees) off");
        for (Family family : Family.values()) {
            measure(family, 365);
            measure(family, 1460);
        }
    }

    private static void measure(Family family, int days) {
        RandomDataGenerator random = new RandomDataGenerator(1);
        double terms = 0;
        int exact = 0;
        int near = 0;
        for (int copy = 0; copy < COPIES; copy++) {
            int source = random.nextInt(DIRECTIONS);
            double[][] design = design(days, random);
            double[] target = new double[days];
            for (int day = 0; day < days; day++) {
                double mean = family.mean(
                        1 + 0.08 * design[source][day] + 0.3 * design[HEATING][day] - 0.2 * design[WEEKEND][day]);
                target[day] = family == Family.GAUSSIAN_IDENTITY
                        ? mean + NOISE * random.nextGaussian()
                        : mean * random.nextGamma(1 / (NOISE * NOISE), NOISE * NOISE);
            }
            double[] weights = new GlmFitter()
                    .withFamily(family)
                    .fit(target, List.of(design))
                    .weights();
            int[] kept = IntStream.range(0, design.length)
                    .filter(term -> weights[term] != 0)
                    .toArray();
            terms += kept.length;
            if (kept.length == 3 && kept[0] < DIRECTIONS && kept[1] == HEATING && kept[2] == WEEKEND) {
                int apart = Math.abs(kept[0] - source);
                exact += apart == 0 ? 1 : 0;
                near += Math.min(apart, DIRECTIONS - apart) <= 1 ? 1 : 0;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s | %d | %.2f | %.1f%% | %.1f%%%n",
                family,
                days,
                terms / COPIES,
                100.0 * exact / COPIES,
                100.0 * near / COPIES);
    }

    private static double[][] design(int days, RandomDataGenerator random) {
        double[][] design = new double[WEEKEND + 1][days];
        double humidity = 70;
        for (int day = 0; day < days; day++) {
            double speed = random.nextUniform(0.5, 7);
            double bearing = random.nextUniform(0, 360);
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                design[direction][day] = speed * Math.cos(Math.toRadians(bearing - 90 - 5 * direction));
            }
            design[HUMIDITY_BEFORE][day] = humidity;
            humidity = 70 + 0.8 * (humidity - 70) + 6 * random.nextGaussian();
            design[HUMIDITY][day] = humidity;
        }
        Arrays.setAll(design[HEATING], day -> day % 365 < 180 ? 1 : 0);
        Arrays.setAll(design[WEEKEND], day -> day % 7 >= 5 ? 1 : 0);
        return design;
    }
}
