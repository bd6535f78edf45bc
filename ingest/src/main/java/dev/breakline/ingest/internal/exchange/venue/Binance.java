package dev.breakline.ingest.internal.exchange.venue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Binance spot, on its hosts for market data only: github.com/binance/binance-spot-api-docs. Those hosts page through
 * aggregate trades but not through single ones, so a tick is one order's fills at one price.
 */
final class Binance implements Venue {
    private static final int INVALID_SYMBOL = -1_121;
    private static final int ILLEGAL_CHARACTERS = -1_100;
    private static final int FIREWALL = 403;
    private static final int BANNED_FOR_NOW = 418;
    private static final VenueFacts FACTS = new VenueFacts(
            "binance",
            URI.create("https://data-api.binance.vision"),
            URI.create("wss://data-stream.binance.vision"),
            Pattern.compile("[\\p{Lu}\\p{Lo}0-9]+"),
            "BTCUSDT",
            Duration.ofMillis(100), // at a weight of 4 a call, 2,400 of the 6,000 that it allows a minute
            Duration.ofMillis(100),
            Stream.concat(
                            Stream.of(Duration.ofSeconds(1)),
                            VenueFacts.minutes(1, 3, 5, 15, 30, 60, 120, 240, 360, 480, 720, 1_440).stream())
                    .toList(),
            1_000,
            VenueFacts.ALL_CANDLES,
            "in the United States, add --exchange-url binance=https://api.binance.us,wss://stream.binance.us:9443;"
                    + " elsewhere, try another venue");

    @Override
    public VenueFacts facts() {
        return FACTS;
    }

    @Override
    public String socketPath(Collection<String> products) {
        return products.stream()
                .map(product -> product.toLowerCase(Locale.ROOT) + "@aggTrade")
                .collect(Collectors.joining("/", "/stream?streams=", ""));
    }

    @Override
    public List<JsonNode> subscriptions(Collection<String> products) {
        return List.of();
    }

    @Override
    public void read(JsonNode message, Subscriber subscriber) {
        JsonNode event = message.path("data");
        if (event.path("e").asText().equals("aggTrade")) {
            subscriber.onTrade(event.path("s").asText(), trade(event));
        }
    }

    @Override
    public void check(int status, JsonNode reply) {
        int code = reply.path("code").asInt();
        if (code == INVALID_SYMBOL || code == ILLEGAL_CHARACTERS) {
            throw new VenueException(VenueException.Remedy.NAME_ANOTHER_PRODUCT, "binance has no such product");
        }
        if (status == FIREWALL) {
            throw new VenueException(
                    VenueException.Remedy.SLOW_DOWN,
                    "binance's firewall blocks this address, as it does for some minutes after too many requests;"
                            + " if that lasts, try another network");
        }
        if (status == BANNED_FOR_NOW) {
            throw new VenueException(VenueException.Remedy.SLOW_DOWN, "binance has barred this address for a while");
        }
    }

    @Override
    public List<Trade> newestTrades(Rest rest, String product, int count) throws InterruptedException {
        return trades(rest, product, "limit=" + count);
    }

    /** A delisted product's status is BREAK, like that of one that only pauses. */
    @Override
    public Optional<String> halt(Rest rest, String product) throws InterruptedException {
        JsonNode status = rest.get("/api/v3/exchangeInfo?symbol=" + product).at("/symbols/0/status");
        return Optional.ofNullable(status.textValue()).filter(word -> !word.equals("TRADING"));
    }

    @Override
    public List<Trade> tradesAfter(Rest rest, String product, long id, long time, Trade newest)
            throws InterruptedException {
        return trades(rest, product, "fromId=" + (id + 1) + "&limit=" + TRADES_A_PAGE);
    }

    @Override
    public List<Trade> tradesFrom(Rest rest, String product, long time, Trade newest) throws InterruptedException {
        long millis = Micros.toMillis(time + Micros.MILLISECOND - 1);
        return trades(rest, product, "startTime=" + millis + "&limit=" + TRADES_A_PAGE);
    }

    @Override
    public List<Candle> candles(Rest rest, String product, Duration width, long from, long to)
            throws InterruptedException {
        String query = "?symbol=" + product + "&interval=" + Durations.spell(width) + "&startTime="
                + Micros.toMillis(from) + "&endTime=" + Micros.toMillis(to - 1) + "&limit=" + FACTS.candlesAPage();
        return Replies.rows(
                rest.get("/api/v3/klines" + query),
                row -> new Candle(
                        Replies.epochTime(row.path(0), Micros.MILLISECOND),
                        Replies.number(row.path(1)),
                        Replies.number(row.path(2)),
                        Replies.number(row.path(3)),
                        Replies.number(row.path(4)),
                        Replies.number(row.path(5))));
    }

    private static List<Trade> trades(Rest rest, String product, String query) throws InterruptedException {
        return Replies.rows(rest.get("/api/v3/aggTrades?symbol=" + product + "&" + query), Binance::trade);
    }

    private static Trade trade(JsonNode fields) {
        return new Trade(
                Replies.id(fields.path("a")),
                Replies.epochTime(fields.path("T"), Micros.MILLISECOND),
                Replies.number(fields.path("p")),
                Replies.number(fields.path("q")));
    }
}
