package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** How steady the logarithm of the moves' size is under one {@link Transform}. The right one keeps it steadiest. */
final class TransformFit {
    /** The variance of log |z| for normal z. */
    private static final double CHANCE_VARIANCE = Math.PI * Math.PI / 8;

    private final RunningMean usual = new RunningMean(Baseline.HABIT_BARS / 8);
    private final RunningMean misfit = new RunningMean(Baseline.HABIT_BARS / 2);
    private final RunningMean wave = new RunningMean(Baseline.SCALE_BARS);
    private final RunningMean dispersion = ShiftSearch.dispersionOf(1);

    void add(double logSize) {
        double residual = usual.addAndCompare(logSize);
        misfit.add(residual * residual);
        wave.add(residual);
        dispersion.add(wave.value() * wave.value() * (2 * wave.count() - 1) / CHANCE_VARIANCE);
    }

    /**
     * Returns the sum of the squared residuals, plus the square of a handicap. The handicap is in standard errors, which
     * are larger where the residuals wander more than independent ones.
     */
    double cost(double handicap) {
        return misfit.value() * misfit.count() + Math.pow(handicap * Math.max(1, dispersion.value()), 2);
    }

    void persist(SnapshotFields fields) {
        usual.persist(fields);
        misfit.persist(fields);
        wave.persist(fields);
        dispersion.persist(fields);
    }
}
