package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Vectors;
import dev.breakline.analytics.steps.internal.RollingPursuit;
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

    MeanShifts(Baseline baseline) {
        this.baseline = baseline;
    }

    /** Looks at an ordinary bar that is yet to be learnt, for a shift of at least this score. */
    @Nullable
    Finding inspect(Innovation move, double leastScore, Repeats repeats) {
        double energy = search.add(move.bar(), move.error() / (move.scale() * baseline.noise.doubt()));
        if (search.score(energy, search.dispersion()) < leastScore) {
            return null;
        }
        RollingPursuit.Match atom = search.pursuit.best();
        // Wilder bars make strong atoms too, so a variance more than one standard error above 1 is divided out.
        double scatter = Math.max(1, search.scatter(move.bar(), atom) - Math.sqrt(2.0 / atom.length()));
        double score = search.score(energy / scatter, search.dispersion());
        boolean found =
                atom.length() >= FEWEST_BARS && score >= leastScore + repeats.discount(BreakKind.DRIFT, move.bar());
        return found ? confirm(move.bar(), atom, score) : null;
    }

    /** Returns whether a new mean makes the last errors likelier than a new variance does. */
    boolean explains(long bar, int length) {
        double[] errors = search.values(bar, length);
        double square = Vectors.dot(errors, errors) / length;
        return search.pursuit.energy() > length * (square - 1 - Math.log(square));
    }

    private @Nullable Finding confirm(long bar, RollingPursuit.Match atom, double score) {
        Finding.Onset onset = search.onset(bar, atom);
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
        } else if (baseline.whitener.reverts) {
            before = returns.moved(baseline.bars.close(bar - 1), baseline.whitener.toMean.value());
            after = Robust.mean(baseline.bars.closes(first, bar));
        }
        BreakKind kind = baseline.whitener.reverts || baseline.cycle.isInUse() ? BreakKind.LEVEL : BreakKind.DRIFT;
        return (after - before) * Math.signum(atom.sum()) > 0
                ? new Finding(kind, onset, bar, before, after, score)
                : null;
    }

    /** Makes what was found the new normal, once its last bar is learnt. */
    void accept(Finding shift) {
        // The bars that raised the alarm overstate the shift, so they count for less.
        int barsSeen = Math.max(1, shift.length() / 2);
        if (baseline.cycle.isInUse()) {
            baseline.cycle.bridge(shift.length(), shift.after() - shift.before());
        } else if (shift.kind() == BreakKind.LEVEL) {
            double close = baseline.bars.close(shift.last());
            baseline.whitener.toMean.restart(baseline.returns.move(close, shift.after()), barsSeen);
        } else {
            double drift = Robust.mean(baseline.moves(shift.onset().bar(), shift.last()));
            baseline.whitener.restartDrift(drift, baseline.noise.current, barsSeen);
        }
    }
}
