package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a shift in the size of the errors. It works on the square roots of their sizes, which are nearly normal. */
final class VolatilityWatch {
    /** Volatility wanders in every market, so it gets a small share of the false alarms. */
    private static final double FALSE_ALARM_SHARE = 0.01;

    /** The standard deviation of √|z| over its mean, for normal z. */
    private static final double ROOT_SPREAD = 0.4247;

    /** Fewer errors give no scale. */
    private static final int FEWEST_ERRORS = 4;

    /** A short calm is often only a run of trades on one side of the spread. */
    private static final int FEWEST_CALM_BARS = 18;

    /** A smaller change of the scatter is a new drift or level, or a few shocks. */
    private static final double LEAST_CHANGE = 1.25;

    /** In floors of a still price: about one tick. */
    private static final double GRID_FLICKER = 1.6;

    /** Independent errors stay below this dispersion. */
    private static final double CLUSTERED = 1.1;

    private final Baseline baseline;
    private final ShiftSearch search = new ShiftSearch(FALSE_ALARM_SHARE);
    private final RunningMean usualRoot = new RunningMean(Baseline.HABIT_BARS / 2);
    private long regimeStart = Baseline.SEED_BARS;

    VolatilityWatch(Baseline baseline) {
        this.baseline = baseline;
    }

    /** Looks at a bar that is yet to be learnt, for a change of at least this score. */
    @Nullable
    Finding inspect(Move move, double leastScore) {
        double root = root(move.error(), move.scale()) / Math.sqrt(move.factor());
        double spread = ROOT_SPREAD * Math.max(usualRoot.value(), Math.sqrt(move.floor()));
        double value = (root - usualRoot.value()) / (spread * Math.sqrt(1 + 1 / usualRoot.count()));
        usualRoot.add(root);
        double score = search.score(search.add(move.bar(), value));
        return score < leastScore ? null : confirm(move.bar(), score);
    }

    private static double root(double error, double scale) {
        return Math.sqrt(Math.min(Math.abs(error), NoiseScale.ERROR_LIMIT * scale));
    }

    private @Nullable Finding confirm(long bar, double score) {
        boolean rose = search.best().sum() > 0;
        Onset onset = search.onset(bar);
        long oldest = Math.max(regimeStart, baseline.bars.oldest() + 1);
        if (Math.min(onset.bar() - oldest, bar - onset.bar()) < FEWEST_ERRORS
                || (!rose && search.best().length() < FEWEST_CALM_BARS)) {
            return null;
        }
        double before = Robust.scale(baseline.scatter(oldest, onset.bar() - 1));
        double after = Robust.scale(baseline.scatter(onset.bar(), bar));
        if (rose ? after <= LEAST_CHANGE * before : before <= LEAST_CHANGE * after) {
            return null;
        }
        // On a coarse grid the price flickers while it is near a boundary, and rests while it is not.
        double[] wilder = rose ? baseline.moves(onset.bar(), bar) : baseline.moves(oldest, onset.bar() - 1);
        boolean flicker = Robust.scale(wilder) < GRID_FLICKER * baseline.stillness.floor();
        return new Finding(
                BreakKind.VOLATILITY, onset, bar, inPrice(before, bar), inPrice(after, bar), flicker ? 0 : score);
    }

    private double inPrice(double scale, long bar) {
        return baseline.yardstick.inPrice(scale, baseline.bars.close(bar));
    }

    /** Makes what was found the new normal. */
    void accept(Finding change) {
        regimeStart = change.onset().bar();
        double[] moves = baseline.scatter(regimeStart, change.last());
        double ofMoves = Robust.scale(moves);
        double scale = ofMoves / baseline.whitener.movePerError();
        double[] roots = Arrays.stream(moves).map(move -> root(move, ofMoves)).toArray();
        usualRoot.restart(Robust.mean(roots) / Math.sqrt(baseline.whitener.movePerError()), moves.length / 2.0);
        baseline.noise.restart(scale, moves.length);
        baseline.coming.restart();
        // In a sudden calm, a drift or a mean learnt from wilder bars is off by more than the noise.
        double drift = Robust.median(baseline.moves(regimeStart, change.last()));
        if (Math.abs(drift - baseline.whitener.expected()) > ofMoves) {
            baseline.whitener.jump();
            baseline.whitener.restartDrift(drift, scale, moves.length);
        }
    }

    /** Returns whether volatility here comes in waves, as it does in every traded market. */
    boolean clusters() {
        return search.dispersion() > CLUSTERED;
    }

    void clear() {
        search.clear();
    }

    void persist(SnapshotFields fields) {
        search.persist(fields);
        usualRoot.persist(fields);
        regimeStart = fields.of(regimeStart);
    }
}
