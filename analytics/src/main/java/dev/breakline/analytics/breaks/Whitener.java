package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.maths.RunningSlope;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * Predicts the next move, so that the errors are uncorrelated.
 *
 * <p>The series is a random walk with a drift and one moving-average term, which takes up bid-ask bounce, unless it
 * plainly reverts to a mean: then it is a first-order autoregression.
 */
final class Whitener {
    /** Errors beyond this many noise scales count as this many, which costs normal noise almost nothing. */
    static final double ERROR_LIMIT = 3;

    /** A drift is tiny beside the noise, so it needs a longer memory than the other estimates. */
    private static final int DRIFT_MEMORY = 2 * Baseline.HABIT_BARS;

    /** A bound on the Dickey-Fuller statistic n(1 - φ), which a random walk takes above 21 once in a hundred times. */
    private static final double PLAINLY_REVERTS = 30;

    /** An excursion of more noise scales than this must not outweigh years of reverting to the mean. */
    private static final double FAR_FROM_MEAN = 10;

    /** The move from the last close to the mean. */
    final RunningMean toMean = new RunningMean(Baseline.HABIT_BARS);

    private final RunningSlope pullToMean = new RunningSlope(Baseline.HABIT_BARS, 0, 10);
    private final RunningSlope bounce = new RunningSlope(Baseline.HABIT_BARS, 0, 30);

    /** How much smaller the squared errors of the autoregression are than those of the walk. */
    private final RunningMean gainOverWalk = new RunningMean(Baseline.HABIT_BARS);

    boolean reverts;
    private double lastError;
    private double drift;
    private double driftDoubt;

    double expected() {
        return reverts ? expectedOfReversion() : expectedOfWalk();
    }

    /** Returns the average move per bar. */
    double drift() {
        return reverts ? 0 : drift;
    }

    /** Learns from an ordinary move whose error was expected to be of this scale. */
    void learn(double move, double scale) {
        learnReversion(move, scale);
        double variance = Math.pow(Math.min(driftDoubt / scale, 1e3), 2);
        double error = Robust.clip(move - expectedOfWalk(), ERROR_LIMIT * scale * Math.sqrt(1 + variance));
        bounce.add(Robust.clip(lastError / scale, ERROR_LIMIT), Robust.clip((move - drift) / scale, ERROR_LIMIT));
        // A Kalman step: calm bars say more about the drift than wild ones.
        double gain = variance / (1 + variance);
        drift += gain * error;
        driftDoubt = scale * Math.sqrt(gain + 1.0 / DRIFT_MEMORY / DRIFT_MEMORY);
        lastError = (1 - gain) * error;
    }

    /** Goes on from the price that a jump reached, which takes the mean with it. */
    void jump() {
        if (reverts) {
            toMean.restart(0, 1);
        }
        lastError = 0;
    }

    /** Forgets what the bars before a loss or a gain of reversion said of it. */
    void forgetReversion() {
        toMean.restart(0, 1);
        pullToMean.clear();
        gainOverWalk.restart(0, 0);
        reverts = false;
    }

    void restartDrift(double newDrift, double scale, int barsSeen) {
        drift = newDrift;
        driftDoubt = scale / Math.sqrt(barsSeen);
        lastError = 0;
    }

    private void learnReversion(double move, double scale) {
        double unit = Math.max(scale, Math.abs(toMean.value()) / FAR_FROM_MEAN);
        double ofWalk = Robust.clip((move - expectedOfWalk()) / scale, ERROR_LIMIT);
        double ofReversion = Robust.clip((move - expectedOfReversion()) / scale, ERROR_LIMIT);
        gainOverWalk.add(ofWalk * ofWalk - ofReversion * ofReversion);
        double expected = expected();
        double tamed = expected + Robust.clip(move - expected, 2 * ERROR_LIMIT * scale);
        pullToMean.add(toMean.value() / unit, Robust.clip(tamed / unit, 2 * FAR_FROM_MEAN));
        toMean.add(tamed);
        toMean.restart(Robust.clip(toMean.value() - move, Returns.LARGEST), toMean.count());
        // Strong bid-ask bounce passes the Dickey-Fuller test too, but the walk then predicts better.
        reverts = gainOverWalk.count() * pull() > PLAINLY_REVERTS && gainOverWalk.value() > 0;
    }

    private double expectedOfReversion() {
        return pull() * toMean.value();
    }

    private double expectedOfWalk() {
        return drift + carryOver() * lastError;
    }

    /** Returns the share of the distance to the mean that a bar closes: 1 - φ, for a stationary φ. */
    private double pull() {
        return Robust.clamp(pullToMean.slope(), 0, 1.9);
    }

    /** Returns the moving-average term, shrunk by its sampling error. Bid-ask bounce makes it negative. */
    double carryOver() {
        double slope = bounce.slope();
        return Robust.clip(slope - Robust.clip(slope, 0.03), 0.8);
    }

    void persist(SnapshotFields fields) {
        toMean.persist(fields);
        pullToMean.persist(fields);
        bounce.persist(fields);
        gainOverWalk.persist(fields);
        lastError = fields.of(lastError);
        drift = fields.of(drift);
        driftDoubt = fields.of(driftDoubt);
        reverts = fields.of(reverts);
    }
}
