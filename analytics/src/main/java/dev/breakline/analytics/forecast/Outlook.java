package dev.breakline.analytics.forecast;

import dev.breakline.analytics.Prediction;
import dev.breakline.analytics.Term;
import java.util.List;

/**
 * A forecast, with the model that made it.
 *
 * @param steps one for each bar ahead, the nearest first
 * @param terms the model's non-zero terms
 * @param fittedAt the end of the last bar that the model was fitted on, in microseconds since the epoch
 */
public record Outlook(List<Prediction> steps, List<Term> terms, long fittedAt) {
    /** Copies the lists. */
    public Outlook {
        steps = List.copyOf(steps);
        terms = List.copyOf(terms);
    }
}
