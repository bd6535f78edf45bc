package dev.breakline.analytics.glm.internal;

import dev.breakline.analytics.glm.Family;
import dev.breakline.analytics.glm.GlmFitter;
import dev.breakline.analytics.glm.GlmModel;
import dev.breakline.analytics.glm.internal.VolumeModel.LogErrors;
import dev.breakline.analytics.internal.forecast.History;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The model {@code glm}: a sparse gamma GLM with the log link for a bar's volume, from the volumes before it and the
 * time of day and week. Its intervals are the quantiles of the fit's own errors.
 */
public final class VolumeGlm {
    /** The floor, as a share of the median volume. */
    private static final double FLOOR = 0.05;

    /** A block trade counts in the fit as at most this many times the recent volume, or it would choose the terms. */
    private static final double MOST_SURPRISE = Math.log(10);

    private static final double MOST_PERSISTENCE = 0.95;

    private VolumeGlm() {}

    public static VolumeModel fit(History history) {
        double[] volumes = history.values();
        double[] traded =
                Arrays.stream(volumes).filter(volume -> volume > 0).sorted().toArray();
        if (traded.length == 0) {
            return new VolumeModel(0, new double[0], 0, 0, LogErrors.NONE);
        }
        double floor = FLOOR * traded[traded.length / 2];
        LogVolumes logs = new LogVolumes(history, floor, 0);
        int[] bars = IntStream.range(VolumeTerm.LAGS, volumes.length).toArray();
        List<double[]> design =
                VolumeTerm.ALL.stream().map(term -> column(term, logs, bars)).toList();
        double[] target = IntStream.of(bars)
                .mapToDouble(bar ->
                        Math.exp(Math.min(logs.at(bar), logs.averageBefore(bar, VolumeTerm.LAGS) + MOST_SURPRISE)))
                .toArray();
        GlmModel glm = new GlmFitter().withFamily(Family.GAMMA_LOG).fit(target, design);
        double[] weights = fading(glm.weights());
        double ceiling = Math.log(traded[traded.length - 1] + floor);
        VolumeModel bare = new VolumeModel(0, weights, floor, Double.POSITIVE_INFINITY, LogErrors.NONE);
        double[] predictors =
                IntStream.of(bars).mapToDouble(bar -> bare.predictor(logs, bar)).toArray();
        // The maximum-likelihood intercept for these weights. It differs from the GLM's only if they were scaled down.
        double intercept = Math.log(IntStream.range(0, bars.length)
                .mapToDouble(row -> Math.exp(Math.log(target[row]) - predictors[row]) / bars.length)
                .sum());
        double[] errors = new double[bars.length];
        Arrays.setAll(errors, row -> logs.at(bars[row]) - intercept - predictors[row]);
        return new VolumeModel(intercept, weights, floor, ceiling, summary(errors));
    }

    /**
     * Scales the lags' weights down to a sum below 1. A short history that ends as volume rises at the open would
     * otherwise give a model in which it rises for ever.
     */
    private static double[] fading(double[] weights) {
        int[] lagged = IntStream.range(0, weights.length)
                .filter(term -> VolumeTerm.ALL.get(term).isLagged())
                .toArray();
        double persistence =
                IntStream.of(lagged).mapToDouble(term -> weights[term]).sum();
        double[] faded = weights.clone();
        for (int term : lagged) {
            faded[term] *= MOST_PERSISTENCE / Math.max(MOST_PERSISTENCE, persistence);
        }
        return faded;
    }

    /** A term's values, or zeros for a time of day or a weekday that has occurred only once. */
    private static double[] column(VolumeTerm term, LogVolumes logs, int[] bars) {
        double[] column = new double[bars.length];
        int first = -1;
        long span = 0;
        for (int row = 0; row < bars.length; row++) {
            column[row] = term.value(logs, bars[row]);
            if (column[row] != 0) {
                first = first < 0 ? bars[row] : first;
                span = logs.time(bars[row]) - logs.time(first);
            }
        }
        if (span < term.recurrence()) {
            Arrays.fill(column, 0);
        }
        return column;
    }

    private static LogErrors summary(double[] errors) {
        Arrays.sort(errors);
        int tail = Math.max(0, errors.length / 40 - 1);
        return new LogErrors(
                Arrays.stream(errors).average().orElseThrow(), errors[tail], errors[errors.length - 1 - tail]);
    }
}
