package dev.breakline.job.internal.groups;

import dev.breakline.analytics.internal.market.Breadth;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a market's index has done since any time in the past. Old bars are merged, so the history grows only as the
 * logarithm of its length, and a stretch may begin earlier than asked by up to a hundredth of its bars.
 */
final class IndexHistory {
    /** A merged stretch has at least this many times its own bars after it. */
    private static final int FINENESS = 100;

    /** Merging walks the whole history, so it is done only at every so many bars. */
    private static final int MERGE_EVERY = 64;

    /** A bar's change, as the logarithm of a ratio, and how its members moved. */
    private record Step(double move, Breadth breadth) {
        static Step read(SnapshotReader in) {
            return new Step(in.readDouble(), new Breadth(in.readInt(), in.readInt(), in.readInt()));
        }

        void save(SnapshotWriter out) {
            out.writeDouble(move);
            out.writeInt(breadth.members());
            out.writeInt(breadth.rose());
            out.writeInt(breadth.fell());
        }
    }

    /** Bars in a row, from the start of the first, with their whole change and the highest and lowest of them. */
    static final class Stretch {
        private final long start;
        private final long bars;
        private final double move;
        private final Step highest;
        private final Step lowest;

        private Stretch(long start, long bars, double move, Step highest, Step lowest) {
            this.start = start;
            this.bars = bars;
            this.move = move;
            this.highest = highest;
            this.lowest = lowest;
        }

        /** Returns the index's change as a share. */
        double change() {
            return Math.expm1(move);
        }

        /** Returns how the members moved in the bar in which the index rose most, or fell most. */
        Breadth sharpest(boolean up) {
            return (up ? highest : lowest).breadth;
        }

        /** Returns the same if that bar made half of the change, and so can stand for the whole. */
        Breadth ifSudden(boolean up) {
            double whole = up ? move : -move;
            return whole > 0 && 2 * (up ? highest.move : -lowest.move) >= whole ? sharpest(up) : Breadth.NONE;
        }

        private Stretch then(Stretch next) {
            return new Stretch(
                    start,
                    bars + next.bars,
                    move + next.move,
                    next.highest.move > highest.move ? next.highest : highest,
                    next.lowest.move < lowest.move ? next.lowest : lowest);
        }
    }

    private List<Stretch> stretches = new ArrayList<>();
    private long bars;

    void add(long start, double move, Breadth breadth) {
        var step = new Step(move, breadth);
        stretches.add(new Stretch(start, 1, move, step, step));
        if (++bars % MERGE_EVERY == 0) {
            merge();
        }
    }

    /** Returns the bars from this time on as one stretch, or null if the history does not reach back so far. */
    @Nullable
    Stretch since(long time) {
        Stretch all = null;
        for (int i = stretches.size() - 1; i >= 0; i--) {
            Stretch part = stretches.get(i);
            if (part.start < time && part.bars == 1) {
                return all;
            }
            all = all == null ? part : part.then(all);
            if (part.start <= time) {
                return all;
            }
        }
        return null;
    }

    void save(SnapshotWriter out) {
        out.writeInt(stretches.size());
        for (Stretch part : stretches) {
            out.writeLong(part.start);
            out.writeLong(part.bars);
            out.writeDouble(part.move);
            part.highest.save(out);
            part.lowest.save(out);
        }
    }

    void restore(SnapshotReader in) {
        for (int left = in.readInt(); left > 0; left--) {
            var part = new Stretch(in.readLong(), in.readLong(), in.readDouble(), Step.read(in), Step.read(in));
            stretches.add(part);
            bars += part.bars;
        }
    }

    /** Reads the last few bars, which are all that release 1.1 kept. */
    void restoreBars(SnapshotReader in) {
        for (int left = in.readInt(); left > 0; left--) {
            long start = in.readLong();
            Step step = Step.read(in);
            add(start, step.move, step.breadth);
        }
    }

    private void merge() {
        List<Stretch> merged = new ArrayList<>();
        long after = bars;
        for (Stretch part : stretches) {
            after -= part.bars;
            int last = merged.size() - 1;
            if (last >= 0 && FINENESS * (merged.get(last).bars + part.bars) <= after) {
                merged.set(last, merged.get(last).then(part));
            } else {
                merged.add(part);
            }
        }
        stretches = merged;
    }
}
