package dev.breakline.analytics.internal.forecast;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.List;

/** The immutable result of a fit to a rolling window of bars. */
public interface FittedModel {
    /**
     * Forecasts the bars after a history, which may have moved on since the fit and holds at least the method's
     * minimum. The intervals are the model's own, from the errors that it
     * saw in its fit.
     */
    List<Prediction> forecast(History history, int horizon);

    /** The non-zero terms. */
    List<Term> terms();

    void save(SnapshotWriter out);
}
