package dev.breakline.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;

/** What the tests ask of a forecast. */
public final class Forecasts {
    private Forecasts() {}

    public static void assertFiniteAndOrdered(List<Prediction> steps) {
        assertThat(steps).isNotEmpty().allMatch(Forecasts::isSound);
    }

    public static double[] values(List<Prediction> forecast) {
        return forecast.stream().mapToDouble(Prediction::value).toArray();
    }

    /** The root mean square distance of an estimate from the truth from row {@code from} on. */
    public static double distance(double[] estimate, double[] truth, int from) {
        return Math.sqrt(IntStream.range(0, estimate.length)
                .mapToDouble(i -> Math.pow(estimate[i] - truth[from + i], 2))
                .average()
                .orElseThrow());
    }

    public static boolean isSound(Prediction step) {
        return Double.isFinite(step.low())
                && Double.isFinite(step.high())
                && step.low() <= step.value()
                && step.value() <= step.high();
    }
}
