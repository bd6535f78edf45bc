package dev.breakline.analytics.arma.internal;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.forecast.FittedModel;
import dev.breakline.analytics.internal.forecast.History;
import dev.breakline.analytics.internal.forecast.TamedChanges;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.List;

/**
 * The model {@code arma}: a sparse ARMA(10, 10) on a price's changes, with outliers cut back. It always takes one
 * difference; a price that reverts to a mean gets an MA weight near −1, which follows that mean when it moves.
 */
public record TamedArmaModel(Arima arma) implements FittedModel {
    /** The changes from which a forecast recovers the latest shocks. */
    private static final int RUN_UP = 128;

    public static TamedArmaModel fit(double[] closes) {
        return new TamedArmaModel(
                SparseArma.fitChanges(TamedChanges.of(closes, closes.length - 1).evened()));
    }

    @Override
    public List<Prediction> forecast(History history, int horizon) {
        double[] closes = history.values();
        double[] changes =
                TamedChanges.of(closes, Math.min(RUN_UP, closes.length - 1)).changes();
        return arma.forecast(TamedChanges.pathTo(closes[closes.length - 1], changes), horizon);
    }

    @Override
    public List<Term> terms() {
        return arma.terms();
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeDouble(arma.mean());
        out.writeDoubles(arma.ar());
        out.writeDoubles(arma.ma());
        out.writeDouble(arma.sigma());
    }

    public static TamedArmaModel restore(SnapshotReader in) {
        in.readVersion("ARMA model", 1);
        return new TamedArmaModel(new Arima(1, in.readDouble(), in.readDoubles(), in.readDoubles(), in.readDouble()));
    }
}
