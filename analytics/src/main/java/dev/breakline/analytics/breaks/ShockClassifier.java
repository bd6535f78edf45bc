package dev.breakline.analytics.breaks;

import dev.breakline.analytics.breaks.ShockRules.Suspect;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Tells from the bars after a shock whether it is a jump or a spike. */
final class ShockClassifier {
    /** Bad prints seldom last longer, and every verdict waits this long. */
    private static final int BARS_TO_COME_BACK = 2;

    /** A jump that is known to be undone within this many bars can still be taken out of the other models. */
    private static final int BARS_TO_UNDO = 7;

    /** A move has come back when less than this share of it is left. */
    static final double LEFT_OF_A_SPIKE = 0.35;

    private final Baseline baseline;
    private final RecentBars bars;
    private long lastJumpStart = -BARS_TO_UNDO;
    private long lastJumpEnd;

    ShockClassifier(Baseline baseline) {
        this.baseline = baseline;
        this.bars = baseline.bars;
    }

    /** Returns about the price beyond which a move from {@code before} to {@code close} has not come back. */
    static double notYetBack(double before, double close) {
        return before + LEFT_OF_A_SPIKE * (close - before);
    }

    /** Returns the jump or the spike, or null while it takes more bars to tell. */
    @Nullable
    Finding classify(Suspect suspect) {
        long start = suspect.first() - 1;
        long deadline = Math.max(suspect.last(), suspect.first() + BARS_TO_COME_BACK);
        double sign = Math.signum(baseline.excess(start, suspect.last()));
        LongToDoubleFunction gone = bar -> sign * baseline.excess(start, bar);
        long extreme = suspect.last();
        for (long bar = suspect.last() + 1; bar <= deadline; bar++) {
            if (bar > bars.newest()) {
                return null;
            }
            if (gone.applyAsDouble(bar) < LEFT_OF_A_SPIKE * gone.applyAsDouble(suspect.last())) {
                return finding(BreakKind.SPIKE, suspect, bar - 1, extreme);
            }
            extreme = gone.applyAsDouble(bar) > gone.applyAsDouble(extreme) ? bar : extreme;
        }
        long last = suspect.last();
        while (last < deadline && goesOn(last, deadline, gone)) {
            last++;
        }
        return finding(BreakKind.JUMP, suspect, last, last);
    }

    /** A jump goes on while the next bar adds a good part to it that is not given back. */
    private static boolean goesOn(long last, long deadline, LongToDoubleFunction gone) {
        double soFar = gone.applyAsDouble(last);
        double step = gone.applyAsDouble(last + 1) - soFar;
        double kept = gone.applyAsDouble(deadline) - soFar;
        // The last bar may be a bad print, so a step there that dwarfs the jump is judged as a shock of its own.
        boolean dwarfs = last + 1 == deadline && step > 2 * soFar;
        return step > soFar / 4 && kept > step / 2 && !dwarfs;
    }

    private Finding finding(BreakKind kind, Suspect suspect, long last, long extreme) {
        long start = suspect.first() - 1;
        double growth = Math.abs(baseline.excess(start, extreme) / baseline.excess(start, suspect.last()))
                * Math.sqrt((double) (suspect.last() - start) / (extreme - start));
        double strength = growth > 1 ? Math.min(suspect.strength() * growth, Returns.LARGEST) : suspect.strength();
        double before = baseline.foreseen(start, extreme);
        var onset = new Finding.Onset(suspect.first(), suspect.first(), suspect.last());
        return new Finding(kind, onset, last, before, bars.close(extreme), ShockRules.score(strength));
    }

    /** Notes a jump. If it undoes the one before, returns the long spike that the two make. */
    @Nullable
    Finding longSpike(Finding jump) {
        long start = lastJumpStart;
        if (bars.newest() - start <= BARS_TO_UNDO
                && Math.abs(baseline.excess(start - 1, jump.last()))
                        < LEFT_OF_A_SPIKE * Math.abs(baseline.excess(start - 1, lastJumpEnd))) {
            lastJumpStart = -BARS_TO_UNDO;
            double before = bars.close(start - 1);
            return new Finding(
                    BreakKind.SPIKE, new Finding.Onset(start), jump.last() - 1, before, bars.close(lastJumpEnd), 0);
        }
        lastJumpStart = jump.onset().bar();
        lastJumpEnd = jump.last();
        return null;
    }

    void persist(SnapshotFields fields) {
        lastJumpStart = fields.of(lastJumpStart);
        lastJumpEnd = fields.of(lastJumpEnd);
    }
}
