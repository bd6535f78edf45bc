package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.forecast.NormalErrors;
import dev.breakline.analytics.internal.forecast.TamedChanges;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * change(t) = drift + Σ ar[j]·change(t−1−j) + reversion·(close(t−1) − mean) + noise.
 *
 * @param reversion negative, or 0 for a unit root
 * @param band how far from the mean the reversion is trusted; a price beyond that has left its old range
 */
public record SparseArModel(double[] ar, double drift, double reversion, double mean, double band, double sigma)
        implements FittedModel {
    private static final double[] NO_MA = {};

    @Override
    public List<Prediction> forecast(History history, int horizon) {
        double[] closes = history.values();
        int known = ar.length == 0 ? 0 : Math.min(closes.length - 1, TamedChanges.MEMORY);
        double[] changes = Arrays.copyOf(TamedChanges.of(closes, known).changes(), known + horizon);
        double close = closes[closes.length - 1];
        double pull = Math.abs(close - mean) <= band ? reversion : 0;
        double[] growth = Lags.errorGrowth(onCloses(pull), NO_MA, horizon);
        Prediction[] steps = new Prediction[horizon];
        for (int step = 0; step < horizon; step++) {
            changes[known + step] = drift + Lags.weigh(ar, changes, known + step) + pull * (close - mean);
            close += changes[known + step];
            steps[step] = NormalErrors.around(close, sigma * growth[step]);
        }
        return Arrays.asList(steps);
    }

    boolean isStationary() {
        return Lags.isStable(onCloses(reversion), 1);
    }

    private double[] onCloses(double pull) {
        double[] weights = Lags.integrated(ar);
        weights[0] += pull;
        return weights;
    }

    @Override
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        Lags.addTerms(terms, "ar", ar);
        if (drift != 0) {
            terms.add(new Term("drift", 0, drift));
        }
        if (reversion != 0) {
            terms.add(new Term("reversion", 1, reversion));
        }
        if (mean != 0) {
            terms.add(new Term("mean", 0, mean));
        }
        return terms;
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeDoubles(ar);
        out.writeDouble(drift);
        out.writeDouble(reversion);
        out.writeDouble(mean);
        out.writeDouble(band);
        out.writeDouble(sigma);
    }

    public static SparseArModel restore(SnapshotReader in) {
        in.readVersion("AR model", 1);
        return new SparseArModel(
                in.readDoubles(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    }
}
