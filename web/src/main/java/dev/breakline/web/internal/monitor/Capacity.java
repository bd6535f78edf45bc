package dev.breakline.web.internal.monitor;

import dev.breakline.topics.internal.ResultKind;

/** How much the monitor remembers: a number of bars, shared evenly among the symbols. */
public record Capacity(int bars) {
    /** The memory for one bar, including its share of segments and breaks and the spare room in arrays. */
    private static final int BYTES_A_BAR = 110;

    private static final int MOST_BARS = 5_000_000;
    private static final int MOST_BARS_EACH = 20_000;
    private static final int FEWEST_BARS_EACH = 50;
    private static final int MARKET_BARS = 10_000;

    /** What fits in a quarter of the heap, which an embedded job may share. */
    static Capacity ofHeap() {
        return new Capacity((int) Math.min(MOST_BARS, Runtime.getRuntime().maxMemory() / 4 / BYTES_A_BAR));
    }

    /** How far back it is worth reading a topic at start-up. */
    int refill(ResultKind kind) {
        return switch (kind) {
            case BARS, SEGMENTS -> bars;
            case MARKETS -> Math.min(bars, MARKET_BARS);
            default -> bars / 10;
        };
    }

    /** About as many as the charts and the feed hold. */
    int breaks() {
        return EventFeed.SIZE + bars / 50;
    }

    int symbols() {
        return bars / FEWEST_BARS_EACH;
    }

    int barsEach(int symbols) {
        return Math.min(MOST_BARS_EACH, bars / Math.max(1, symbols));
    }
}
