package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.RunningMean;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a shift in the size of the errors. It works on the square roots of their sizes, which are nearly normal. */
final class VolatilityShifts {
    /** Volatility wanders in every market, so it gets a small share of the false alarms. */
    private static final double FALSE_ALARM_SHARE = 0.01;

    /** The standard deviation of √|z| over its mean, for normal z. */
    private static final double ROOT_SPREAD = 0.4247;

    /** A shorter calm is often only a run of trades on one side of the spread. */
    private static final int FEWEST_CALM_BARS = 18;

    /** If the moves' standard deviation changes by a smaller factor, the cause is a new mean or a few shocks. */
    private static final double LEAST_CHANGE = 1.25;

    /** About one tick, in units of {@link PriceGrid#floor}. */
    private static final double GRID_FLICKER = 1.6;

    /** Independent errors stay below this dispersion. */
    private static final double CLUSTERED = 1.1;

    /**
     * Where volatility always wanders, a rise must multiply the roots by the dispersion, up to this much: a storm, with
     * errors 2.25 times as large. A fall must be half as large.
     */
    private static final double STORM = 1.5;

    final ShiftSearch search = new ShiftSearch(FALSE_ALARM_SHARE);
    private final Baseline baseline;
    private final RunningMean usualRoot = new RunningMean(RecentBars.CAPACITY);
    private long regimeStart = Baseline.SEED_BARS;

    /** Whether the last change was a rise. */
    boolean stormy;

    VolatilityShifts(Baseline baseline) {
        this.baseline = baseline;
    }

    /** Looks at a bar that is yet to be learnt. A storm or its end is not held back by earlier events. */
    @Nullable
    Finding inspect(Innovation move, double leastScore, Repeats repeats) {
        double root = root(move.error(), move.scale()) / Math.sqrt(move.factor());
        double spread = ROOT_SPREAD * Math.max(usualRoot.value(), Math.sqrt(move.floor()));
        double value = (root - usualRoot.value()) / (spread * Math.sqrt(1 + 1 / usualRoot.count()));
        usualRoot.add(root);
        if (search.score(search.add(move.bar(), value), 1) < leastScore) {
            return null;
        }
        double wander = Math.min(search.dispersion(), STORM);
        double rise = (wander - 1) / ROOT_SPREAD;
        RollingPursuit.Match atom = search.pursuit.best((length, sum) -> Math.max(sum, -2 * sum) >= rise * length);
        double score = wander == STORM && (atom.sum() > 0 || stormy)
                ? search.score(atom.energy(), STORM)
                : search.score(atom.energy(), search.dispersion()) - repeats.discount(BreakKind.VOLATILITY, move.bar());
        return score < leastScore ? null : confirm(move.bar(), atom, score);
    }

    private static double root(double error, double scale) {
        return Math.sqrt(Math.min(Math.abs(error), NoiseScale.ERROR_LIMIT * scale));
    }

    private @Nullable Finding confirm(long bar, RollingPursuit.Match atom, double score) {
        boolean rose = atom.sum() > 0;
        Finding.Onset onset = search.onset(bar, atom);
        long first = onset.bar();
        long oldest = Math.max(regimeStart, baseline.bars.oldest() + 1);
        if (Math.min(first - oldest, bar - first) < ShockRules.WIDEST || (!rose && atom.length() < FEWEST_CALM_BARS)) {
            return null;
        }
        double before = Robust.scaleByQuartile(baseline.scatter(oldest, first - 1));
        double after = Robust.scaleByQuartile(baseline.scatter(first, bar));
        // The change must show in both ratios and differences, or else only the price's level has changed.
        double from = Robust.median(baseline.bars.closes(oldest, first - 1));
        double to = Robust.median(baseline.bars.closes(first, bar));
        double growth = Math.min(from, to) > 0 && baseline.returns.mayBePrice() ? to / from : 1;
        double other = baseline.returns.transform == Transform.DIFFERENCE ? after / growth : after * growth;
        if (rose ? Math.min(after, other) <= LEAST_CHANGE * before : before <= LEAST_CHANGE * Math.max(after, other)) {
            return null;
        }
        // On a coarse grid the price flickers while it is near a boundary, and rests while it is not.
        double[] wilder = rose ? baseline.moves(first, bar) : baseline.moves(oldest, first - 1);
        boolean flicker = Robust.scaleByQuartile(wilder) < GRID_FLICKER * baseline.grid.floor();
        double close = baseline.bars.close(bar);
        before = baseline.returns.inPrice(before, close);
        after = baseline.returns.inPrice(after, close);
        return new Finding(BreakKind.VOLATILITY, onset, bar, before, after, flicker ? 0 : score);
    }

    /** Makes what was found the new normal. */
    void accept(Finding change) {
        stormy = change.after() > change.before();
        double scale = restart(change.onset().bar(), change.last());
        // A storm keeps the old scale, so that shocks within it are still found. A tenfold rise is taken to last.
        if (!stormy || search.dispersion() < STORM || change.after() > 10 * change.before()) {
            baseline.noise.restart(scale, change.length());
            baseline.coming.restart();
        }
        // In a sudden calm, a drift or a mean learnt from wilder bars is off by more than the noise.
        double drift = Robust.median(baseline.moves(regimeStart, change.last()));
        if (Math.abs(drift - baseline.whitener.expected()) > scale) {
            baseline.whitener.jump();
            baseline.whitener.restartDrift(drift, scale, change.length());
        }
    }

    /** Makes these bars the ones that later ones are compared with, and returns the scale of their moves. */
    double restart(long first, long last) {
        regimeStart = first;
        double[] moves = baseline.scatter(first, last);
        double scale = Robust.scaleByQuartile(moves);
        double[] roots = Arrays.stream(moves).map(move -> root(move, scale)).toArray();
        usualRoot.restart(Robust.mean(roots), moves.length / 2.0);
        return scale;
    }

    /** Returns whether volatility here comes in waves, as it does in every traded market. */
    boolean clusters() {
        return search.dispersion() > CLUSTERED;
    }

    void persist(SnapshotFields fields, int version) {
        search.persist(fields);
        usualRoot.persist(fields);
        regimeStart = fields.of(regimeStart);
        stormy = version >= 3 && fields.of(stormy);
    }
}
