package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.job.internal.config.BarRule;
import java.time.Duration;

/**
 * How far one symbol's event time has come, and when it would reach a bar's end if its ticks stopped. Event times are
 * microseconds; arrivals are milliseconds on the feed clock, which the source stamps on each tick.
 */
final class SymbolClock {
    /** Covers a feed's jitter. */
    static final long GRACE_MILLIS = 3_000;

    private static final long NEVER = Long.MIN_VALUE;
    private static final long HISTORY_MILLIS = Duration.ofDays(1).toMillis();
    private static final long RUSHED_BAR_MILLIS = 5_000;

    private final BarRule rule;
    private long progress = NEVER;
    private long lastTime = NEVER;
    private long lastArrival;
    private long paceTime;
    private long paceArrival;
    private boolean rushed;

    SymbolClock(BarRule rule) {
        this.rule = rule;
    }

    SymbolClock(BarRule rule, SnapshotReader in) {
        this.rule = rule;
        progress = in.readLong();
        lastTime = in.readLong();
        lastArrival = in.readLong();
        paceTime = in.readLong();
        paceArrival = in.readLong();
        rushed = in.readBoolean();
    }

    void save(SnapshotWriter out) {
        out.writeLong(progress);
        out.writeLong(lastTime);
        out.writeLong(lastArrival);
        out.writeLong(paceTime);
        out.writeLong(paceArrival);
        out.writeBoolean(rushed);
    }

    /** A tick far ahead moves the clock only once the next tick is as far, so one wrong date makes nothing late. */
    void advance(long time, long arrival) {
        progress = Math.max(progress, Math.min(time, lastTime));
        if (!isLeap(time)) {
            progress = Math.max(progress, time);
        }
        if (lastTime == NEVER || Math.abs(time - paceTime) >= rule.width()) {
            double bars = (double) (time - paceTime) / rule.width();
            rushed = lastTime != NEVER && arrival - paceArrival < bars * RUSHED_BAR_MILLIS;
            paceTime = time;
            paceArrival = arrival;
        }
        lastTime = time;
        lastArrival = arrival;
    }

    boolean isLeap(long time) {
        return time - rule.width() - rule.lateness() > progress;
    }

    /** Whether the symbol's ticks are beyond this time by the lateness. */
    boolean hasPassed(long time) {
        return progress >= time + rule.lateness();
    }

    /** When the bar is due on the feed clock: the symbol's time is taken to run on from its last tick. */
    long due(long barStart) {
        long remaining = Math.max(0, Micros.toMillis(rule.closingTime(barStart) - lastTime));
        // Old ticks that came at speed are a backfill, whose last bar need not wait out its real length.
        boolean backfill =
                rushed && barStart <= lastTime && lastArrival - Micros.toMillis(lastTime) - remaining > HISTORY_MILLIS;
        return lastArrival + (backfill ? Math.min(remaining, 2 * RUSHED_BAR_MILLIS) : remaining) + GRACE_MILLIS;
    }
}
