package dev.breakline.analytics.glm.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * ln E(volume + floor) = intercept + Σ weights[j]·term[j].
 *
 * @param floor a small volume that gives an empty bar a logarithm; 0 if no bar had any volume
 * @param ceiling the largest log volume seen, which no expected volume passes
 * @param errors the law of ln((volume + floor) / expected) in the fit
 */
public record VolumeModel(double intercept, double[] weights, double floor, double ceiling, LogErrors errors)
        implements FittedModel {
    /** The mean of the log errors and their 2.5% and 97.5% points. */
    record LogErrors(double mean, double low, double high) {
        static final LogErrors NONE = new LogErrors(0, 0, 0);
    }

    /** Later bars take the expected logarithms of earlier ones, and their errors widen as in an autoregression. */
    @Override
    public List<Prediction> forecast(History history, int horizon) {
        if (floor == 0) {
            return Collections.nCopies(horizon, new Prediction(0, 0, 0));
        }
        List<Prediction> steps = new ArrayList<>();
        LogVolumes volumes = new LogVolumes(history, floor, horizon);
        double[] response = impulseResponse(horizon);
        double variance = 0;
        for (int step = 0; step < horizon; step++) {
            int bar = history.values().length + step;
            double centre = predictor(volumes, bar) + errors.mean;
            volumes.set(bar, centre);
            variance += response[step] * response[step];
            double growth = Math.sqrt(variance);
            double value = volume(Math.min(centre - errors.mean * variance, ceiling));
            steps.add(new Prediction(
                    value,
                    Math.min(value, volume(centre + (errors.low - errors.mean) * growth)),
                    Math.max(value, volume(centre + (errors.high - errors.mean) * growth))));
        }
        return steps;
    }

    /** The log of a bar's expected volume. */
    double predictor(LogVolumes volumes, int bar) {
        double predictor = intercept;
        for (int term = 0; term < weights.length; term++) {
            if (weights[term] != 0) {
                predictor += weights[term] * VolumeTerm.ALL.get(term).value(volumes, bar);
            }
        }
        return Math.min(predictor, ceiling);
    }

    /** Undoes the logarithm. What rounding leaves of a volume of 0 is returned as exactly 0. */
    private double volume(double logVolume) {
        double volume = Math.exp(logVolume) - floor;
        return volume > 1e-9 * floor ? volume : 0;
    }

    private double[] impulseResponse(int horizon) {
        double[] onLags = new double[horizon];
        double[] response = new double[horizon];
        response[0] = 1;
        for (int step = 1; step < horizon; step++) {
            for (int term = 0; term < weights.length; term++) {
                onLags[step] += weights[term] * VolumeTerm.ALL.get(term).shareOfLag(step);
            }
            for (int lag = 1; lag <= Math.min(step, VolumeTerm.MEMORY); lag++) {
                response[step] += onLags[lag] * response[step - lag];
            }
            // Weights of mixed signs can be explosive, but no shock to volume grows.
            response[step] = Math.max(-1, Math.min(1, response[step]));
        }
        return response;
    }

    @Override
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        if (intercept != 0) {
            terms.add(new Term("intercept", 0, intercept));
        }
        for (int term = 0; term < weights.length; term++) {
            if (weights[term] != 0) {
                terms.add(VolumeTerm.ALL.get(term).weighted(weights[term]));
            }
        }
        return terms;
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeDouble(intercept);
        out.writeDoubles(weights);
        out.writeDouble(floor);
        out.writeDouble(ceiling);
        out.writeDouble(errors.mean);
        out.writeDouble(errors.low);
        out.writeDouble(errors.high);
    }

    public static VolumeModel restore(SnapshotReader in) {
        in.readVersion("volume model", 1);
        return new VolumeModel(
                in.readDouble(),
                in.readDoubles(),
                in.readDouble(),
                in.readDouble(),
                new LogErrors(in.readDouble(), in.readDouble(), in.readDouble()));
    }
}
