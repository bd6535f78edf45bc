package dev.breakline.analytics.breaks;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import org.jspecify.annotations.Nullable;

/** Keeps one shock to one event: a move soon after a shock is news only if it is larger than what is left of that. */
final class Aftershocks {
    /** A jump that is undone, and known to be, within this many bars of its start was a long spike. */
    private static final int LONGEST_SPIKE = 7;

    private static final double LEFT_OF_A_LONG_SPIKE = 0.25;
    private static final int AFTERMATH = 32;
    // Together: a third shock within some ten bars is a crowd.
    private static final double CROWD = 1.9;
    private static final double CROWD_KEPT_A_BAR = 0.85;

    private final Memory jump = new Memory();
    private final Memory spike = new Memory();
    private double crowd;
    private long crowdBar;

    /** Returns whether the shock is no news. A bad print never hides a real move. */
    boolean isEcho(Finding shock) {
        return jump.hides(shock) || (shock.kind() == BreakKind.SPIKE && spike.hides(shock));
    }

    /** Returns the long spike that this shock ends by undoing the last jump, if it does. */
    @Nullable
    Finding undoneJump(Finding shock, long newestBar) {
        boolean undoes = shock.kind() == BreakKind.JUMP
                && newestBar - jump.bar <= LONGEST_SPIKE
                && Math.abs(shock.after() - jump.before) < LEFT_OF_A_LONG_SPIKE * jump.size();
        Onset onset = new Onset(jump.bar, jump.bar, jump.bar);
        return undoes ? new Finding(BreakKind.SPIKE, onset, shock.last() - 1, jump.before, jump.after, 0, true) : null;
    }

    /** Returns whether the bar is among those in which the last shock is still felt. */
    boolean inAftermath(long bar) {
        return bar - Math.max(jump.bar, spike.bar) <= AFTERMATH;
    }

    /** Counts a shock, and returns whether they now come so thick that they are the noise. */
    boolean joinCrowd(Finding shock) {
        crowd = 1 + crowd * Math.pow(CROWD_KEPT_A_BAR, (double) (shock.last() - crowdBar));
        crowdBar = shock.last();
        return crowd > CROWD;
    }

    void remember(Finding shock) {
        Memory memory = shock.kind() == BreakKind.JUMP ? jump : spike;
        memory.bar = shock.onset().bar();
        memory.before = shock.before();
        memory.after = shock.after();
    }

    void save(SnapshotWriter out) {
        jump.save(out);
        spike.save(out);
        out.writeDouble(crowd);
        out.writeLong(crowdBar);
    }

    void load(SnapshotReader in) {
        jump.load(in);
        spike.load(in);
        crowd = in.readDouble();
        crowdBar = in.readLong();
    }

    /** The last shock of one kind. */
    private static final class Memory {
        private static final int FULL_BARS = 8;
        private static final double HALF_LIFE = 16;

        private long bar = -AFTERMATH;
        private double before;
        private double after;

        double size() {
            return Math.abs(after - before);
        }

        boolean hides(Finding shock) {
            return shock.size() <= size() * Math.pow(0.5, Math.max(0, shock.last() - bar - FULL_BARS) / HALF_LIFE);
        }

        void save(SnapshotWriter out) {
            out.writeLong(bar);
            out.writeDouble(before);
            out.writeDouble(after);
        }

        void load(SnapshotReader in) {
            bar = in.readLong();
            before = in.readDouble();
            after = in.readDouble();
        }
    }
}
