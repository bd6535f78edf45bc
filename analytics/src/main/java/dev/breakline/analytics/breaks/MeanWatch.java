package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.steps.internal.RollingPursuit;
import org.jspecify.annotations.Nullable;

/** Finds a shift in the mean of the errors: a new drift of a random walk, or a new level of a series that reverts. */
final class MeanWatch {
    /** Drifts are the hardest to see, so they get the largest share of the false alarms. */
    private static final double FALSE_ALARM_SHARE = 0.4;

    /** Anything shorter is a shock, or nothing. */
    private static final int FEWEST_BARS = 8;

    private final Baseline baseline;
    private final ShiftSearch search = new ShiftSearch(FALSE_ALARM_SHARE);
    private boolean watchesLevel;

    MeanWatch(Baseline baseline) {
        this.baseline = baseline;
    }

    BreakKind kind() {
        return baseline.whitener.reverts() ? BreakKind.LEVEL : BreakKind.DRIFT;
    }

    /** Looks at an ordinary bar that is yet to be learnt, for a shift of at least this score. */
    @Nullable
    Finding inspect(Move move, double leastScore) {
        if (watchesLevel != baseline.whitener.reverts()) {
            watchesLevel = !watchesLevel;
            search.clear();
        }
        double scale = move.scale() * baseline.noise.doubt();
        double surprise = move.error() / (scale * baseline.whitener.doubt(scale));
        double energy = search.add(move.bar(), surprise);
        return search.score(energy) < leastScore ? null : confirm(move.bar(), energy, leastScore);
    }

    private @Nullable Finding confirm(long bar, double energy, double leastScore) {
        RollingPursuit.Match atom = search.best();
        // Wilder bars make strong atoms too; their scatter beyond one standard error gives them away.
        double scatter = search.scatter(bar, atom.length()) - Math.sqrt(2.0 / atom.length());
        double score = search.score(energy / Math.max(1, scatter));
        if (atom.length() < FEWEST_BARS || score < leastScore) {
            return null;
        }
        Onset onset = search.onset(bar);
        Yardstick yardstick = baseline.yardstick;
        double close = baseline.bars.close(bar);
        double before = watchesLevel
                ? yardstick.moved(baseline.bars.close(bar - 1), baseline.whitener.toMean())
                : yardstick.inPrice(baseline.whitener.drift(), close);
        double after = watchesLevel
                ? Robust.mean(baseline.bars.closes(onset.bar(), bar))
                : yardstick.inPrice(Robust.mean(baseline.moves(onset.bar(), bar)), close);
        boolean withinGrid = watchesLevel && Math.abs(yardstick.move(before, after)) < baseline.stillness.floor();
        if ((after - before) * Math.signum(atom.sum()) <= 0 || withinGrid) {
            return null;
        }
        return new Finding(kind(), onset, bar, before, after, score);
    }

    /** Makes what was found the new normal, once its last bar is learnt. */
    void accept(Finding shift) {
        // The bars that raised the alarm overstate the shift, so they count for less.
        int barsSeen = Math.max(1, shift.length() / 2);
        if (shift.kind() == BreakKind.LEVEL) {
            double close = baseline.bars.close(shift.last());
            baseline.whitener.restartMean(baseline.yardstick.move(close, shift.after()), barsSeen);
        } else {
            double drift = Robust.mean(baseline.moves(shift.onset().bar(), shift.last()));
            baseline.whitener.restartDrift(drift, baseline.noise.current(), barsSeen);
        }
    }

    void passSpike(long bar) {
        search.add(bar, 0);
    }

    void clear() {
        search.clear();
    }

    void persist(SnapshotFields fields) {
        search.persist(fields);
        watchesLevel = fields.of(watchesLevel);
    }
}
