package dev.breakline.ingest.internal.exchange.venue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.breakline.core.internal.common.Micros;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Coinbase Exchange: docs.cdp.coinbase.com/exchange. */
final class Coinbase implements Venue {
    private static final VenueFacts FACTS = new VenueFacts(
            "coinbase",
            URI.create("https://api.exchange.coinbase.com"),
            URI.create("wss://ws-feed.exchange.coinbase.com"),
            Pattern.compile("[A-Z0-9]+(-[A-Z0-9]+)+"),
            "BTC-USD",
            Duration.ofMillis(125), // it allows ten a second
            Duration.ofMillis(125),
            VenueFacts.minutes(1, 5, 15, 60, 360, 1_440),
            300,
            VenueFacts.ALL_CANDLES,
            "try another venue");

    @Override
    public VenueFacts facts() {
        return FACTS;
    }

    @Override
    public String socketPath(Collection<String> products) {
        return "";
    }

    @Override
    public List<JsonNode> subscriptions(Collection<String> products) {
        ObjectNode request = Replies.object().put("type", "subscribe");
        products.forEach(request.putArray("product_ids")::add);
        request.putArray("channels").add("matches").add("heartbeat");
        return List.of(request);
    }

    @Override
    public void read(JsonNode message, Subscriber subscriber) {
        String product = message.path("product_id").asText();
        switch (message.path("type").asText()) {
            case "match", "last_match" -> subscriber.onTrade(product, trade(message));
            case "heartbeat" ->
                subscriber.onHeartbeat(
                        product, Replies.id(message.path("last_trade_id")), Replies.isoTime(message.path("time")));
            case "error" ->
                subscriber.onRefusal(
                        message.path("reason").asText(message.path("message").asText()));
            default -> {}
        }
    }

    @Override
    public void check(int status, JsonNode reply) {
        if (status == 404 && reply.has("message")) {
            throw new VenueException(VenueException.Remedy.NAME_ANOTHER_PRODUCT, "coinbase has no such product");
        }
    }

    @Override
    public List<Trade> newestTrades(Rest rest, String product, int count) throws InterruptedException {
        return Replies.rows(rest.get("/products/" + product + "/trades?limit=" + count), Coinbase::trade);
    }

    @Override
    public Optional<String> halt(Rest rest, String product) throws InterruptedException {
        JsonNode status = rest.get("/products/" + product).path("status");
        return Optional.ofNullable(status.textValue()).filter(word -> !word.equals("online"));
    }

    @Override
    public List<Trade> tradesAfter(Rest rest, String product, long id, long time, Trade newest)
            throws InterruptedException {
        long count = Math.min(TRADES_A_PAGE, newest.id() - id);
        return tradesUpTo(rest, product, id + count, count);
    }

    /** Coinbase cannot page by time, so this searches the ids: back in growing strides, and then by bisection. */
    @Override
    public List<Trade> tradesFrom(Rest rest, String product, long time, Trade newest) throws InterruptedException {
        long before = 0;
        long after = newest.id();
        for (long stride = TRADES_A_PAGE; after - before > TRADES_A_PAGE; stride = Math.min(4 * stride, after)) {
            long probe = Math.max(after - stride, (before + after) / 2);
            if (tradesUpTo(rest, product, probe, 1).stream().anyMatch(trade -> trade.time() >= time)) {
                after = probe;
            } else {
                before = probe;
            }
        }
        return tradesUpTo(rest, product, after, TRADES_A_PAGE);
    }

    @Override
    public List<Candle> candles(Rest rest, String product, Duration width, long from, long to)
            throws InterruptedException {
        // Both ends are included.
        String query = "?granularity=" + width.toSeconds() + "&start=" + Micros.toInstant(from) + "&end="
                + Micros.toInstant(to).minusSeconds(1);
        return Replies.rows(
                rest.get("/products/" + product + "/candles" + query),
                row -> new Candle(
                        Replies.epochTime(row.path(0), Micros.SECOND),
                        Replies.number(row.path(3)),
                        Replies.number(row.path(2)),
                        Replies.number(row.path(1)),
                        Replies.number(row.path(4)),
                        Replies.number(row.path(5))));
    }

    // Pages run from new to old, so "after" a cursor means older than it.
    private static List<Trade> tradesUpTo(Rest rest, String product, long id, long count) throws InterruptedException {
        String query = "?after=" + (id + 1) + "&limit=" + count;
        return Replies.rows(rest.get("/products/" + product + "/trades" + query), Coinbase::trade);
    }

    private static Trade trade(JsonNode fields) {
        return new Trade(
                Replies.id(fields.path("trade_id")),
                Replies.isoTime(fields.path("time")),
                Replies.number(fields.path("price")),
                Replies.number(fields.path("size")));
    }
}
