package dev.breakline.analytics.forecast;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;

/** Decides, by counting bars alone, when to refit and on how much of the past. */
final class RefitPlan {
    /** Urgent refits are spread over this many bars, since a start or a crash hits all symbols at once. */
    private static final int URGENT_SPREAD = 16;

    private final int minimumHistory;
    private final int window;
    private final int refitEvery;
    private final int phase;
    private long bars;
    private int usefulBars;
    private boolean urgent = true;
    private boolean due;

    RefitPlan(int minimumHistory, int window, int refitEvery, int phase) {
        this.minimumHistory = minimumHistory;
        this.window = window;
        this.refitEvery = refitEvery;
        this.phase = phase;
    }

    void countBar() {
        bars++;
        usefulBars = Math.min(usefulBars + 1, window);
        due = usefulBars >= minimumHistory && (due || (bars + phase) % period() == 0);
    }

    /** The bars counted since the stream began. */
    long bars() {
        return bars;
    }

    /** How many of the newest bars a fit should see. */
    int usefulBars() {
        return usefulBars;
    }

    boolean due() {
        return due;
    }

    /** Notes a refit, successful or not. */
    void attempted() {
        due = false;
        urgent = false;
    }

    /** Asks for a refit as soon as there are enough bars, counting at most this many of those already seen. */
    void restart(int keepBars) {
        usefulBars = Math.max(0, Math.min(usefulBars, keepBars));
        urgent = true;
        due = false;
    }

    /**
     * The bars between refits. While the window fills, a model is refitted at least each time that its history doubles.
     */
    private int period() {
        int period = urgent ? Math.min(refitEvery, URGENT_SPREAD) : refitEvery;
        while (usefulBars < window && period > usefulBars) {
            period /= 2;
        }
        return period;
    }

    void save(SnapshotWriter out) {
        out.writeVersion(1);
        out.writeLong(bars);
        out.writeInt(usefulBars);
        out.writeBoolean(urgent);
        out.writeBoolean(due);
    }

    void load(SnapshotReader in) {
        in.readVersion("refit plan", 1);
        bars = in.readLong();
        usefulBars = Math.min(in.readInt(), window);
        urgent = in.readBoolean();
        due = in.readBoolean();
    }
}
