package dev.breakline.analytics.moves;

import dev.breakline.analytics.breaks.BreakKind;
import dev.breakline.analytics.breaks.Disturbance;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The bars that wait while the break detector decides whether one of them is a bad print. */
final class HeldBars {
    /** In a crash one suspect follows another, and by so many bars it is no bad print. */
    private static final int MOST = 6;

    record Held(long time, double close, double volume, boolean isBadPrint) {
        Held persist(SnapshotFields fields) {
            return new Held(fields.of(time), fields.of(close), fields.of(volume), fields.of(isBadPrint));
        }
    }

    private List<Held> bars = new ArrayList<>();

    /** Adds the newest bar, and marks those that the detector has now found to be a spike. */
    void add(long time, double close, double volume, List<Disturbance> found) {
        bars.add(new Held(time, close, volume, false));
        for (Disturbance spike : found) {
            int first = bars.size() - 1 - spike.barsAgo();
            int end = spike.kind() == BreakKind.SPIKE ? first + spike.length() : 0;
            for (int i = Math.max(0, first); i < end; i++) {
                Held bar = bars.get(i);
                bars.set(i, new Held(bar.time, bar.close, bar.volume, true));
            }
        }
    }

    boolean isFull() {
        return bars.size() >= MOST;
    }

    void release(Consumer<Held> taker) {
        bars.forEach(taker);
        bars.clear();
    }

    void persist(SnapshotFields fields) {
        bars = fields.ofList(bars, new Held(0, 0, 0, false), Held::persist);
    }
}
