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

    /** A drift is tiny beside the noise, so it needs a longer memory than the other habits. */
    private static final int DRIFT_MEMORY = 2 * Baseline.HABIT_BARS;

    // Bounds on the Dickey-Fuller statistic n(1 - φ), which a random walk takes above 21 once in a hundred times.
    private static final double PLAINLY_REVERTS = 35;
    private static final double STILL_REVERTS = 25;

    /** An excursion of more noise scales than this must not outweigh years of reverting to the mean. */
    private static final double FAR_FROM_MEAN = 10;

    /** The move from the last close to the mean. */
    private final RunningMean toMean = new RunningMean(Baseline.HABIT_BARS);

    private final RunningSlope pullToMean = new RunningSlope(Baseline.HABIT_BARS, 0, 10);
    private final RunningSlope bounce = new RunningSlope(Baseline.HABIT_BARS, 0, 30);

    /** How much smaller the squared errors of the autoregression are than those of the walk. */
    private final RunningMean gainOverWalk = new RunningMean(Baseline.HABIT_BARS);

    private double lastError;
    private double drift;
    private double driftDoubt;
    private boolean reverts;

    double expected() {
        return reverts ? expectedOfReversion() : expectedOfWalk();
    }

    boolean reverts() {
        return reverts;
    }

    double toMean() {
        return toMean.value();
    }

    /** Returns the average move per bar. */
    double drift() {
        return reverts ? 0 : drift;
    }

    /** Returns the standard deviation of a bar's move over that of its error. */
    double movePerError() {
        return Math.sqrt(reverts ? 2 / (2 - pull()) : 1 + carryOver() * carryOver());
    }

    /** Returns the factor by which doubt about the mean or the drift widens an error of this scale. */
    double doubt(double scale) {
        return Math.sqrt(1 + (reverts ? 1 / toMean.count() : driftVariance(scale)));
    }

    /** Learns from an ordinary move whose error was expected to be of this scale. */
    void learn(double move, double scale) {
        learnReversion(move, scale);
        double variance = driftVariance(scale);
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

    void restartMean(double moveToMean, int barsSeen) {
        toMean.restart(moveToMean, barsSeen);
    }

    void restartDrift(double newDrift, double scale, int barsSeen) {
        drift = newDrift;
        driftDoubt = scale / Math.sqrt(barsSeen);
        lastError = 0;
    }

    private void learnReversion(double move, double scale) {
        double unit = Math.max(scale, Math.abs(toMean()) / FAR_FROM_MEAN);
        double ofWalk = Robust.clip((move - expectedOfWalk()) / scale, ERROR_LIMIT);
        double ofReversion = Robust.clip((move - expectedOfReversion()) / scale, ERROR_LIMIT);
        gainOverWalk.add(ofWalk * ofWalk - ofReversion * ofReversion);
        double expected = expected();
        double tamed = expected + Robust.clip(move - expected, 2 * ERROR_LIMIT * scale);
        pullToMean.add(toMean() / unit, Robust.clip(tamed / unit, 2 * FAR_FROM_MEAN));
        toMean.add(tamed);
        toMean.restart(Robust.clip(toMean() - move, Returns.LARGEST), toMean.count());
        // A slow walk under much bounce passes the first test, but not the second.
        reverts =
                gainOverWalk.count() * pull() > (reverts ? STILL_REVERTS : PLAINLY_REVERTS) && gainOverWalk.value() > 0;
    }

    private double expectedOfReversion() {
        return pull() * toMean();
    }

    private double expectedOfWalk() {
        return drift + carryOver() * lastError;
    }

    /** Returns the share of the distance to the mean that a bar closes: 1 - φ, for a stationary φ. */
    private double pull() {
        return Robust.clamp(pullToMean.slope(), 0, 1.9);
    }

    /** Returns an invertible moving-average term, less what chance alone would give it. */
    private double carryOver() {
        double slope = bounce.slope();
        return Robust.clip(slope - Robust.clip(slope, 0.03), 0.8);
    }

    private double driftVariance(double scale) {
        double relative = Math.min(driftDoubt / scale, 1e3);
        return relative * relative;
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
