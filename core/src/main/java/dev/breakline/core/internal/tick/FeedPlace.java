package dev.breakline.core.internal.tick;

/**
 * How far a feed has come with a symbol: its last trade, or the end of its last candle.
 *
 * @param time microseconds since the epoch
 */
public record FeedPlace(long time, long tradeId) {
    private static final long NO_TRADE = -1;

    /** Everything before the time has been sent, and nothing after. */
    public static FeedPlace before(long time) {
        return new FeedPlace(time, NO_TRADE);
    }

    public boolean atTrade() {
        return tradeId != NO_TRADE;
    }

    /** The first moment of which nothing has been sent. */
    public long untouched() {
        return atTrade() ? time + 1 : time;
    }
}
