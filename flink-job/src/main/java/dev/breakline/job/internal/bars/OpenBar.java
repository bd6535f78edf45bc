package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.BarRule;
import dev.breakline.schemas.Bar;

/** A bar that still takes ticks, in any order. Ticks of equal time keep their arrival order. */
public final class OpenBar {
    private final long start;
    private final long end;
    private long firstTime = Long.MAX_VALUE;
    private long lastTime = Long.MIN_VALUE;
    private double open;
    private double high = Double.NEGATIVE_INFINITY;
    private double low = Double.POSITIVE_INFINITY;
    private double close;
    private double volume;
    private long ticks;

    public OpenBar(long start, long end) {
        this.start = start;
        this.end = end;
    }

    public OpenBar(BarRule rule, SnapshotReader in) {
        start = in.readLong();
        end = rule.endOf(start);
        firstTime = in.readLong();
        lastTime = in.readLong();
        open = in.readDouble();
        high = in.readDouble();
        low = in.readDouble();
        close = in.readDouble();
        volume = in.readDouble();
        ticks = in.readLong();
    }

    public void save(SnapshotWriter out) {
        out.writeLong(start);
        out.writeLong(firstTime);
        out.writeLong(lastTime);
        out.writeDouble(open);
        out.writeDouble(high);
        out.writeDouble(low);
        out.writeDouble(close);
        out.writeDouble(volume);
        out.writeLong(ticks);
    }

    public long start() {
        return start;
    }

    public long end() {
        return end;
    }

    public void add(Tick tick) {
        if (tick.time() < firstTime) {
            firstTime = tick.time();
            open = Double.isNaN(tick.open()) ? tick.price() : tick.open();
        }
        if (tick.time() >= lastTime) {
            lastTime = tick.time();
            close = tick.price();
        }
        span(tick.price());
        if (tick.isBar()) {
            span(tick.open());
            span(tick.high());
            span(tick.low());
        }
        // Some exchanges sign a size by its side.
        volume += Math.abs(tick.size());
        ticks++;
    }

    public Bar toRecord(String symbol) {
        return new Bar(
                symbol, Micros.toInstant(start), Micros.toInstant(end), open, high, low, close, volume, ticks, false);
    }

    // Comparisons pass over NaN, an absent value, where Math.max would keep it.
    private void span(double price) {
        if (price > high) {
            high = price;
        }
        if (price < low) {
            low = price;
        }
    }
}
