package dev.breakline.ingest.internal.exchange.venue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * One exchange's public API. A venue keeps no state and never retries. It may return more than was asked for, in any
 * order, and throws {@link VenueException} for what it cannot read. Times are microseconds since the epoch.
 */
public interface Venue {
    List<Venue> ALL = List.of(new Coinbase(), new Binance(), new Kraken());

    /** The most trades that one call gives, on every venue so far. */
    int TRADES_A_PAGE = 1_000;

    /** Asks the venue's REST address, within its rate limit. */
    interface Rest {
        JsonNode get(String pathAndQuery) throws InterruptedException;
    }

    /** Takes what a websocket says. */
    interface Subscriber {
        void onTrade(String product, Trade trade);

        /** At {@code time}, the product's newest trade had this id. */
        void onHeartbeat(String product, long lastId, long time);

        void onRefusal(String reason);
    }

    VenueFacts facts();

    /** What follows the websocket's address. */
    String socketPath(Collection<String> products);

    /** The messages to send once the websocket is open. */
    List<JsonNode> subscriptions(Collection<String> products);

    void read(JsonNode message, Subscriber subscriber);

    /**
     * Throws if a REST reply is an error in this venue's own format. Standard HTTP errors are handled by the caller.
     */
    void check(int status, JsonNode reply);

    /** So many of the newest trades, which are at most a page. */
    List<Trade> newestTrades(Rest rest, String product, int count) throws InterruptedException;

    /** The venue's word for the product's status, if it lists the product as not traded. */
    Optional<String> halt(Rest rest, String product) throws InterruptedException;

    /** A page that holds the trade after the one with this id and time. */
    List<Trade> tradesAfter(Rest rest, String product, long id, long time, Trade newest) throws InterruptedException;

    /** A page that holds the first trade at or after the time, which is no later than {@code newest}. */
    List<Trade> tradesFrom(Rest rest, String product, long time, Trade newest) throws InterruptedException;

    /** The candles that start from {@code from} and before {@code to}, which are at most a page apart. */
    List<Candle> candles(Rest rest, String product, Duration width, long from, long to) throws InterruptedException;
}
