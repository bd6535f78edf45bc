package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/**
 * Predicts the next close, so that the errors are uncorrelated.
 *
 * <p>The series is a random walk with a drift and one moving-average term, which takes up bid-ask bounce, unless it
 * plainly reverts to a mean: then it is a first-order autoregression.
 */
final class Whitener {
    /** Errors beyond this many noise scales count as this many. */
    static final double ERROR_LIMIT = 3;

    private static final int MEMORY = 1000;
    private static final int DRIFT_MEMORY = 2000;
    // Bounds on the Dickey-Fuller statistic n(1 - φ), which a random walk takes above 21 once in a hundred times.
    private static final double PLAINLY_REVERTS = 35;
    private static final double STILL_REVERTS = 25;
    private static final double FAR_FROM_MEAN = 10;

    private final RunningMean mean = new RunningMean(MEMORY);
    private final RunningSlope pullToMean = new RunningSlope(MEMORY, 0, 10);
    private final RunningSlope bounce = new RunningSlope(MEMORY, 0, 30);
    /** How much smaller the squared errors of the autoregression are than those of the walk. */
    private final RunningMean gainOverWalk = new RunningMean(MEMORY);

    private double last;
    private double lastError;
    private double drift;
    private double driftDoubt;
    private boolean reverts;

    /** Starts at the last of the series' first closes. */
    void seed(double[] closes, double usualChange, double scale) {
        last = closes[closes.length - 1];
        mean.restart(Robust.median(closes), closes.length);
        restartDrift(usualChange, scale, closes.length / 4);
    }

    double expected() {
        return reverts ? expectedOfReversion() : expectedOfWalk();
    }

    boolean reverts() {
        return reverts;
    }

    double mean() {
        return mean.value();
    }

    /** Returns the average change per bar. */
    double drift() {
        return reverts ? 0 : drift;
    }

    /** Returns the standard deviation of a bar's change over that of its error. */
    double changePerError() {
        return Math.sqrt(reverts ? 2 / (2 - pull()) : 1 + carryOver() * carryOver());
    }

    /** Returns the factor by which doubt about the mean or the drift widens an error of this scale. */
    double doubt(double scale) {
        return Math.sqrt(1 + (reverts ? 1 / mean.count() : driftVariance(scale)));
    }

    /** Learns from an ordinary bar whose error was expected to be of this scale. */
    void learn(double close, double scale) {
        learnReversion(close, scale);
        double error = Robust.clip(close - expectedOfWalk(), ERROR_LIMIT * scale);
        bounce.add(
                Robust.clip(lastError / scale, ERROR_LIMIT), Robust.clip((close - last - drift) / scale, ERROR_LIMIT));
        // A Kalman step: calm bars say more about the drift than wild ones.
        double variance = driftVariance(scale);
        double gain = variance / (1 + variance);
        drift += gain * error;
        driftDoubt = scale * Math.sqrt(gain + 1.0 / DRIFT_MEMORY / DRIFT_MEMORY);
        lastError = error;
        last = close;
    }

    /** Goes on from the price that a jump reached. */
    void jumpTo(double close) {
        mean.restart(reverts ? close : mean.value() + (close - last), reverts ? 1 : mean.count());
        last = close;
        lastError = 0;
    }

    void restartMean(double newMean, int barsSeen) {
        mean.restart(newMean, barsSeen);
    }

    void restartDrift(double newDrift, double scale, int barsSeen) {
        drift = newDrift;
        driftDoubt = scale / Math.sqrt(barsSeen);
        lastError = 0;
    }

    private void learnReversion(double close, double scale) {
        // An excursion far from the mean must not outweigh years of reverting to it.
        double unit = Math.max(scale, Math.abs(mean.value() - last) / FAR_FROM_MEAN);
        double ofWalk = Robust.clip((close - expectedOfWalk()) / scale, ERROR_LIMIT);
        double ofReversion = Robust.clip((close - expectedOfReversion()) / scale, ERROR_LIMIT);
        gainOverWalk.add(ofWalk * ofWalk - ofReversion * ofReversion);
        double expected = expected();
        double tamed = expected + Robust.clip(close - expected, 2 * ERROR_LIMIT * scale);
        pullToMean.add((mean.value() - last) / unit, Robust.clip((tamed - last) / unit, 2 * FAR_FROM_MEAN));
        mean.add(tamed);
        // A slow walk under much bounce passes the first test, but not the second.
        reverts =
                gainOverWalk.count() * pull() > (reverts ? STILL_REVERTS : PLAINLY_REVERTS) && gainOverWalk.value() > 0;
    }

    private double expectedOfReversion() {
        return last + pull() * (mean.value() - last);
    }

    private double expectedOfWalk() {
        return last + drift + carryOver() * lastError;
    }

    /** Returns the share of the distance to the mean that a bar closes: 1 - φ. */
    private double pull() {
        return Robust.clamp(pullToMean.slope(), 0, 1.9);
    }

    /** Returns the moving-average term, less what chance alone would give it. */
    private double carryOver() {
        double slope = bounce.slope();
        return Robust.clamp(slope - Robust.clip(slope, 0.03), -0.8, 0.8);
    }

    private double driftVariance(double scale) {
        double relative = Math.min(driftDoubt / scale, 1e3);
        return relative * relative;
    }

    void save(SnapshotWriter out) {
        mean.save(out);
        pullToMean.save(out);
        bounce.save(out);
        out.writeDouble(last);
        out.writeDouble(lastError);
        out.writeDouble(drift);
        out.writeDouble(driftDoubt);
        gainOverWalk.save(out);
        out.writeBoolean(reverts);
    }

    void load(SnapshotReader in) {
        mean.load(in);
        pullToMean.load(in);
        bounce.load(in);
        last = in.readDouble();
        lastError = in.readDouble();
        drift = in.readDouble();
        driftDoubt = in.readDouble();
        gainOverWalk.load(in);
        reverts = in.readBoolean();
    }
}
