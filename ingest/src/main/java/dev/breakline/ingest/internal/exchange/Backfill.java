package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import java.util.function.Consumer;

/** Decides how much of the past a live feed fetches, so that it is live again within about a minute. */
final class Backfill {
    /** The time to spend on paging through trades where there are no candles. */
    private static final double TRADE_PAGING_SECONDS = 20;

    private final Listing listing;
    private final BarGrid bars;
    private final Consumer<String> notes;

    Backfill(Listing listing, BarGrid bars, Consumer<String> notes) {
        this.listing = listing;
        this.bars = bars;
        this.notes = notes;
    }

    /**
     * Sets where a new symbol starts: {@code history} bars before its newest trade, or at the oldest candle if that is
     * later.
     */
    void begin(ProductTape tape, int history, Trade newest) {
        long last = bars.startOf(newest.time());
        long back = Math.min(history, last / bars.spacing()) * bars.spacing();
        // Aims at the middle of the bar, since days and months differ in length.
        tape.skipTo(bars.startOf(last - back + bars.width() / 2));
        tape.skipTo(Math.min(last, bars.nextStart(tape.candlesFrom().orElse(0))));
    }

    /**
     * Sends the history up to the newest trade. Where there are no candles and too many trades to fetch, it skips whole
     * bars.
     */
    void send(ProductTape tape, Trade newest) throws InterruptedException {
        long from = tape.place().untouched();
        long candlesFrom = Math.min(tape.candlesFrom().orElse(Long.MAX_VALUE), newest.time());
        if (from < candlesFrom) {
            double pages = TRADE_PAGING_SECONDS
                    * 1e3
                    / listing.venue().facts().productSpacing().toMillis();
            double timeATrade = (double) (newest.time() - from) / Math.max(1, tape.tradesBehind(newest));
            long affordable = bars.startOf((long) Math.max(0, candlesFrom - pages * Venue.TRADES_A_PAGE * timeATrade));
            long wholeBar = bars.nextStart(from);
            if (affordable > wholeBar) {
                tape.sendHistory(wholeBar, newest);
                tape.skipTo(affordable);
                notes.accept(listing.symbol() + " has no candles for these bars, and too many trades, from "
                        + Micros.toInstant(wholeBar) + " to " + Micros.toInstant(affordable)
                        + "; that time is left out.");
            }
        }
        tape.sendHistory(Long.MAX_VALUE, newest);
    }
}
