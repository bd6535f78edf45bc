package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Arrival;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.bars.BarEvent.Excursion;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.job.internal.config.Split;
import dev.breakline.job.internal.state.KeyState;
import dev.breakline.schemas.Bar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One symbol's event-time windows. They close by that symbol's own progress, whatever other symbols do. */
final class BarWindows implements KeyState {
    private static final int VERSION = 2;
    private static final int MOST_STRAY_BARS = 64;

    /** What became of a tick. */
    enum Outcome {
        ADDED,
        OPENED_BAR,
        LATE,
        STRAY,
        OUTSIDE_SESSION
    }

    private final String symbol;
    private final BarRule rule;
    private final List<Split> splits;
    private final SymbolClock clock;
    private final List<OpenBar> open = new ArrayList<>(2);
    private final FeedHold hold = new FeedHold();
    private final Tripwire wire;
    private long lastClosed = Long.MIN_VALUE;

    /** The first of the open bars, at hand since nearly every tick goes into it and asks whether it is over. */
    private @Nullable OpenBar oldest;

    BarWindows(String symbol, BarRule rule, List<Split> splits) {
        this.symbol = symbol;
        this.rule = rule;
        this.splits = splits;
        clock = new SymbolClock(rule);
        wire = new Tripwire();
    }

    BarWindows(String symbol, BarRule rule, List<Split> splits, SnapshotReader in) {
        this.symbol = symbol;
        this.rule = rule;
        this.splits = splits;
        int version = in.readVersion("bars", VERSION);
        String grid = version == 1 ? Durations.spell(in.readLong()) : in.readString();
        if (!grid.equals(rule.grid().toString())) {
            throw new UsageException(
                    "the saved state of %s has bars of %s, which cannot become bars of %s; keep its --bar, --bar-zone and --session, or start with new state"
                            .formatted(symbol, grid, rule.grid()));
        }
        clock = new SymbolClock(rule, in);
        lastClosed = in.readLong();
        for (int left = in.readInt(); left > 0; left--) {
            insert(new OpenBar(rule, in));
        }
        if (version >= 2) {
            hold.restore(in);
        }
        wire = version >= 2 ? new Tripwire(in) : Tripwire.taut();
    }

    @Override
    public void save(SnapshotWriter out) {
        out.writeVersion(VERSION);
        out.writeString(rule.grid().toString());
        clock.save(out);
        out.writeLong(lastClosed);
        out.writeInt(open.size());
        open.forEach(bar -> bar.save(out));
        hold.save(out);
        wire.save(out);
    }

    @Override
    public BarRule rule() {
        return rule;
    }

    @Override
    public long deadline() {
        if (oldest == null) {
            return NO_DEADLINE;
        }
        long start = oldest.start();
        return Math.max(clock.due(start), hold.release(rule.closingTime(start)));
    }

    void hear(Arrival.FeedWord word, long arrival) {
        hold.hear(word, arrival, oldest == null ? Long.MAX_VALUE : rule.closingTime(oldest.start()));
    }

    /**
     * A {@code postdated} tick, dated ahead of its arrival, goes into its own bar. It moves the symbol's clock only as
     * far as its arrival, so that a wrong date makes no other tick late.
     */
    Outcome add(Tick tick, long arrival, boolean postdated) {
        long reached = postdated ? arrival * Micros.MILLISECOND : tick.time();
        if (!rule.grid().isOpen(tick.time())) {
            // A tick after the close is in no bar, but it shows that the session's last bar is over.
            if (!clock.hasPassed(reached)) {
                clock.advance(reached, arrival);
            }
            return Outcome.OUTSIDE_SESSION;
        }
        long start = rule.startOf(tick.time());
        OpenBar bar = barAt(start);
        long end = bar == null ? rule.endOf(start) : bar.end();
        if (start <= lastClosed || clock.hasPassed(end)) {
            return Outcome.LATE;
        }
        clock.advance(reached, arrival);
        if (bar != null) {
            bar.add(tick);
            return Outcome.ADDED;
        }
        if (open.size() >= MOST_STRAY_BARS + rule.lateness() / rule.width() && clock.isLeap(reached)) {
            return Outcome.STRAY;
        }
        insert(new OpenBar(start, end)).add(tick);
        wire.enter(start, end, tick, splits);
        return Outcome.OPENED_BAR;
    }

    /** Takes each tick that went into a bar, and returns it if it is worth the detector's look. */
    @Nullable
    Excursion watch(Tick tick) {
        Excursion found = wire.isTrippedBy(tick.price()) ? excursionOf(tick) : null;
        wire.pass(tick);
        return found;
    }

    /** Closes the oldest bar if the symbol's ticks have passed it. */
    @Nullable
    Bar closePassed() {
        return oldest != null && clock.hasPassed(oldest.end()) ? closeOldest() : null;
    }

    Bar closeOldest() {
        OpenBar closed = open.remove(0);
        oldest = open.isEmpty() ? null : open.get(0);
        lastClosed = closed.start();
        return closed.toRecord(symbol);
    }

    private @Nullable OpenBar barAt(long start) {
        if (oldest != null && oldest.start() == start) {
            return oldest;
        }
        int place = placeOf(start);
        return place < open.size() && open.get(place).start() == start ? open.get(place) : null;
    }

    private OpenBar insert(OpenBar bar) {
        open.add(placeOf(bar.start()), bar);
        oldest = open.get(0);
        return bar;
    }

    /** How many open bars start earlier. */
    private int placeOf(long start) {
        int place = open.size();
        while (place > 0 && open.get(place - 1).start() >= start) {
            place--;
        }
        return place;
    }

    private @Nullable Excursion excursionOf(Tick tick) {
        boolean row = rule.grid().isOfRows() || wire.expectsRow();
        if (!row && !wire.isTrippedBy(wire.lastPrice())) {
            return null;
        }
        long start = rule.startOf(tick.time());
        List<Bar> before = new ArrayList<>();
        open.subList(0, placeOf(start)).forEach(bar -> before.add(bar.toRecord(symbol)));
        long time = tick.time();
        return row
                ? new Excursion(symbol, start, time, tick.price(), rule.endOf(start), tick.price(), before)
                : new Excursion(
                        symbol, start, Math.min(wire.lastTime(), time), wire.lastPrice(), time, tick.price(), before);
    }
}
