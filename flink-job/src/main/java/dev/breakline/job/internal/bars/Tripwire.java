package dev.breakline.job.internal.bars;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.internal.snapshot.SnapshotReader;
import dev.breakline.analytics.internal.snapshot.SnapshotWriter;
import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.config.Split;
import java.util.Arrays;
import java.util.List;

/**
 * Two prices well inside the detector's shock bounds, between which a tick needs no second look.
 *
 * <p>They come from the ticks alone and move with the first tick of each bar, so they do not depend on when bars close.
 */
final class Tripwire {
    /** In usual moves: about 2.4 standard deviations of normal noise, where the detector asks for 4 or more. */
    private static final double REACH = 4;

    /** A shock takes up to this many bars. */
    private static final int WIDEST = 4;

    // The usual move is the mean of the calmest of the last blocks, so that no bad print or wild hour widens it.
    private static final int BLOCK_BARS = 16;
    private static final int BLOCKS = BreakDetector.WARM_UP_BARS / BLOCK_BARS;

    /** So many bars of one tick, each a candle or at the same place in its bar, are rows and not trades. */
    private static final int ROWS = 32;

    private static final long NEVER = Long.MIN_VALUE;

    private double low = Double.NEGATIVE_INFINITY;
    private double high = Double.POSITIVE_INFINITY;
    private long barStart = NEVER;
    private long lastTime;
    private double lastPrice;
    private long ticksInBar;

    /** The newest first. */
    private double[] closes = new double[WIDEST];

    private double[] blockMoves = new double[BLOCKS];
    private double openBlockMoves;
    private long bars;
    private int rows;

    /** For a symbol whose past is unknown, which may be warm: every move trips it until it has learnt. */
    static Tripwire taut() {
        var wire = new Tripwire();
        wire.bars = BreakDetector.WARM_UP_BARS;
        wire.stretch();
        return wire;
    }

    Tripwire() {}

    Tripwire(SnapshotReader in) {
        barStart = in.readLong();
        lastTime = in.readLong();
        lastPrice = in.readDouble();
        ticksInBar = in.readLong();
        closes = in.readDoubles();
        blockMoves = in.readDoubles();
        openBlockMoves = in.readDouble();
        bars = in.readLong();
        rows = in.readInt();
        stretch();
    }

    void save(SnapshotWriter out) {
        out.writeLong(barStart);
        out.writeLong(lastTime);
        out.writeDouble(lastPrice);
        out.writeLong(ticksInBar);
        out.writeDoubles(closes);
        out.writeDoubles(blockMoves);
        out.writeDouble(openBlockMoves);
        out.writeLong(bars);
        out.writeInt(rows);
    }

    /** Moves to the bar that this tick opens. */
    void enter(long start, long end, Tick tick, List<Split> splits) {
        if (barStart != NEVER && start > barStart) {
            boolean likeRow = tick.isBar() || tick.time() - start == lastTime - barStart;
            // Halving lets daily closes move by an hour in summer, and still ends the rows at a feed's first trade.
            rows = ticksInBar > 1 ? 0 : likeRow ? Math.min(rows + 1, 2 * ROWS - 1) : rows / 2;
            learn(lastPrice);
        }
        for (Split split : splits) {
            // The usual move was in old shares. Every tick trips the wire until it has been learnt in new ones.
            if (barStart < split.time() && split.time() < end) {
                Arrays.fill(blockMoves, 0);
            }
        }
        barStart = start;
        ticksInBar = 0;
        stretch();
    }

    boolean isTrippedBy(double price) {
        return price < low || price > high;
    }

    /** Whether the next tick is all that its bar will get. */
    boolean expectsRow() {
        return ticksInBar == 0 && rows >= ROWS;
    }

    long lastTime() {
        return lastTime;
    }

    double lastPrice() {
        return lastPrice;
    }

    void pass(Tick tick) {
        lastTime = tick.time();
        lastPrice = tick.price();
        ticksInBar++;
    }

    private void learn(double close) {
        openBlockMoves = bars == 0 ? 0 : openBlockMoves + Math.abs(close - closes[0]);
        if (bars > 0 && bars % BLOCK_BARS == 0) {
            blockMoves[(int) (bars / BLOCK_BARS % BLOCKS)] = openBlockMoves;
            openBlockMoves = 0;
        }
        System.arraycopy(closes, 0, closes, 1, WIDEST - 1);
        closes[0] = close;
        bars++;
    }

    private void stretch() {
        low = Double.NEGATIVE_INFINITY;
        high = Double.POSITIVE_INFINITY;
        if (bars < BreakDetector.WARM_UP_BARS) {
            return;
        }
        double calmest = Double.POSITIVE_INFINITY;
        for (double moves : blockMoves) {
            calmest = Math.min(calmest, moves);
        }
        for (int age = 0; age < WIDEST; age++) {
            double reach = REACH * calmest / BLOCK_BARS * Math.sqrt(age + 1.0);
            low = Math.max(low, closes[age] - reach);
            high = Math.min(high, closes[age] + reach);
        }
    }
}
