package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Finds a shift in the mean of the errors: a new drift of a random walk, or a new level of a series that reverts. */
final class MeanShifts {
    /** Drifts are the hardest to see, so they get the largest share of the false alarms. */
    private static final double FALSE_ALARM_SHARE = 0.4;

    /** Anything shorter is a shock, or nothing. */
    private static final int FEWEST_BARS = 2 * ShockRules.WIDEST;

    private final Baseline baseline;
    final ShiftSearch search = new ShiftSearch(FALSE_ALARM_SHARE);
    private boolean watchesLevel;

    MeanShifts(Baseline baseline) {
        this.baseline = baseline;
    }

    /** Looks at an ordinary bar that is yet to be learnt, for a shift of at least this score. */
    @Nullable
    Finding inspect(Innovation move, double leastScore) {
        if (watchesLevel != (baseline.whitener.reverts() || baseline.cycle.isInUse())) {
            watchesLevel = !watchesLevel;
            search.clear();
        }
        double scale = move.scale() * baseline.noise.doubt();
        double doubt = baseline.cycle.isInUse() ? 1 : baseline.whitener.doubt(scale);
        double energy = search.add(move.bar(), move.error() / (scale * doubt));
        return search.score(energy, search.dispersion()) < leastScore ? null : confirm(move.bar(), energy, leastScore);
    }

    /** Returns whether a new mean makes the last errors likelier than a new variance does. */
    boolean explains(long bar, int length) {
        double square = Arrays.stream(search.values(bar, length))
                .map(error -> error * error)
                .average()
                .orElseThrow();
        return Math.pow(search.pursuit.best().strength(), 2) > length * (square - 1 - Math.log(square));
    }

    private @Nullable Finding confirm(long bar, double energy, double leastScore) {
        RollingPursuit.Match atom = search.pursuit.best();
        // Wilder bars make strong atoms too; their scatter beyond one standard error gives them away.
        double scatter = search.scatter(bar, atom.length()) - Math.sqrt(2.0 / atom.length());
        double score = search.score(energy / Math.max(1, scatter), search.dispersion());
        if (atom.length() < FEWEST_BARS || score < leastScore) {
            return null;
        }
        Onset onset = search.onset(bar, atom);
        long first = onset.bar();
        Returns returns = baseline.returns;
        double close = baseline.bars.close(bar);
        double before = returns.inPrice(baseline.whitener.drift(), close);
        double after = returns.inPrice(Robust.mean(baseline.moves(first, bar)), close);
        if (baseline.cycle.isInUse()) {
            before = baseline.cycle.mean((int) (bar - first));
            after = before
                    + LongStream.rangeClosed(first, bar)
                            .mapToDouble(later -> baseline.bars.close(later) - baseline.foreseen(first - 1, later))
                            .average()
                            .orElseThrow();
        } else if (watchesLevel) {
            before = returns.moved(baseline.bars.close(bar - 1), baseline.whitener.toMean());
            after = Robust.mean(baseline.bars.closes(first, bar));
        }
        boolean withinGrid = watchesLevel && Math.abs(returns.move(before, after)) < baseline.grid.floor();
        return (after - before) * Math.signum(atom.sum()) > 0 && !withinGrid
                ? new Finding(watchesLevel ? BreakKind.LEVEL : BreakKind.DRIFT, onset, bar, before, after, score)
                : null;
    }

    /** Makes what was found the new normal, once its last bar is learnt. */
    void accept(Finding shift) {
        // The bars that raised the alarm overstate the shift, so they count for less.
        int barsSeen = Math.max(1, shift.length() / 2);
        if (baseline.cycle.isInUse()) {
            baseline.cycle.bridge(shift.length(), shift.after() - shift.before());
        } else if (watchesLevel) {
            double close = baseline.bars.close(shift.last());
            baseline.whitener.restartMean(baseline.returns.move(close, shift.after()), barsSeen);
        } else {
            double drift = Robust.mean(baseline.moves(shift.onset().bar(), shift.last()));
            baseline.whitener.restartDrift(drift, baseline.noise.current(), barsSeen);
        }
    }

    void persist(SnapshotFields fields) {
        search.persist(fields);
        watchesLevel = fields.of(watchesLevel);
    }
}
