package dev.breakline.ingest.internal.exchange.venue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Kraken spot, with version 2 of its websocket, whose spelling of pairs is the one that users give: docs.kraken.com. */
final class Kraken implements Venue {
    private static final Map<String, String> REST_NAMES = Map.of("BTC", "XBT", "DOGE", "XDG");
    private static final VenueFacts FACTS = new VenueFacts(
            "kraken",
            URI.create("https://api.kraken.com"),
            URI.create("wss://ws.kraken.com"),
            Pattern.compile("(?!(.*/)?(XBT|XDG)(/|$))[A-Z0-9.]+x?/[A-Z0-9.]+"),
            "BTC/USD",
            Duration.ofMillis(200),
            Duration.ofMillis(1_100), // it allows one a second, and counts trades and candles by address and pair
            VenueFacts.minutes(1, 5, 15, 30, 60, 240, 1_440),
            720,
            720,
            "try another venue");

    @Override
    public VenueFacts facts() {
        return FACTS;
    }

    @Override
    public String socketPath(Collection<String> products) {
        return "/v2";
    }

    @Override
    public List<JsonNode> subscriptions(Collection<String> products) {
        ObjectNode request = Replies.object().put("method", "subscribe");
        // The snapshot's old trades show at once what was missed while there was no connection.
        ObjectNode params = request.putObject("params").put("channel", "trade").put("snapshot", true);
        products.forEach(params.putArray("symbol")::add);
        return List.of(request);
    }

    @Override
    public void read(JsonNode message, Subscriber subscriber) {
        if (message.path("channel").asText().equals("trade")) {
            for (JsonNode fields : message.path("data")) {
                var trade = new Trade(
                        Replies.id(fields.path("trade_id")),
                        Replies.isoTime(fields.path("timestamp")),
                        Replies.number(fields.path("price")),
                        Replies.number(fields.path("qty")));
                subscriber.onTrade(fields.path("symbol").asText(), trade);
            }
        } else if (message.has("error")) {
            subscriber.onRefusal(message.path("error").asText());
        }
    }

    /** Errors come with status 200. They start with E, and warnings with W. */
    @Override
    public void check(int status, JsonNode reply) {
        for (JsonNode entry : reply.path("error")) {
            String error = entry.asText();
            if (error.startsWith("EQuery:Unknown asset") || error.startsWith("EQuery:Invalid asset")) {
                throw new VenueException(VenueException.Remedy.NAME_ANOTHER_PRODUCT, "kraken has no such pair");
            }
            if (error.startsWith("E")) {
                boolean tooFast = error.matches("(?s).*(Too many requests|Rate limit|Throttled).*");
                throw new VenueException(
                        tooFast ? VenueException.Remedy.SLOW_DOWN : VenueException.Remedy.TRY_AGAIN,
                        "kraken answered " + Printable.quote(error));
            }
        }
    }

    @Override
    public List<Trade> newestTrades(Rest rest, String product, int count) throws InterruptedException {
        return trades(rest, product, "count=" + count);
    }

    /** Never asks, since Kraken's list of pairs has a rate limit of its own for the whole IP address. */
    @Override
    public Optional<String> halt(Rest rest, String product) {
        return Optional.empty();
    }

    @Override
    public List<Trade> tradesAfter(Rest rest, String product, long id, long time, Trade newest)
            throws InterruptedException {
        return tradesFrom(rest, product, time, newest);
    }

    /** {@code since} is in nanoseconds and exclusive. Our times are rounded, so it asks from a little earlier. */
    @Override
    public List<Trade> tradesFrom(Rest rest, String product, long time, Trade newest) throws InterruptedException {
        return trades(rest, product, "since=" + Math.max(0, time - 100) * 1_000);
    }

    @Override
    public List<Candle> candles(Rest rest, String product, Duration width, long from, long to)
            throws InterruptedException {
        long since = Micros.toInstant(from).minus(width).getEpochSecond();
        return Replies.rows(
                result(rest, "OHLC", product, "interval=" + width.toMinutes() + "&since=" + since),
                row -> new Candle(
                        Replies.epochTime(row.path(0), Micros.SECOND),
                        Replies.number(row.path(1)),
                        Replies.number(row.path(2)),
                        Replies.number(row.path(3)),
                        Replies.number(row.path(4)),
                        Replies.number(row.path(6))));
    }

    private static List<Trade> trades(Rest rest, String product, String query) throws InterruptedException {
        return Replies.rows(
                result(rest, "Trades", product, query),
                row -> new Trade(
                        Replies.id(row.path(6)),
                        Replies.epochTime(row.path(2), Micros.SECOND),
                        Replies.number(row.path(0)),
                        Replies.number(row.path(1))));
    }

    // The reply's key is yet another spelling of the pair, such as XXBTZUSD, so the first array is taken.
    private static JsonNode result(Rest rest, String call, String product, String query) throws InterruptedException {
        String pair = Stream.of(product.split("/"))
                .map(asset -> REST_NAMES.getOrDefault(asset, asset))
                .collect(Collectors.joining());
        // A tokenised share, such as AAPLx, is found only in its own class of assets.
        String assetClass = product.contains("x/") ? "&asset_class=tokenized_asset" : "";
        JsonNode result = rest.get("/0/public/" + call + "?pair=" + pair + assetClass + "&" + query)
                .path("result");
        return result.valueStream().filter(JsonNode::isArray).findFirst().orElse(result);
    }
}
