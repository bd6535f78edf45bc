package dev.breakline.ingest.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.support.LoopbackServer.Reply;
import java.net.URI;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

final class CoinbaseStandIn extends StandInVenue {
    private static final List<Long> GRANULARITIES = List.of(60L, 300L, 900L, 3_600L, 21_600L, 86_400L);

    CoinbaseStandIn() {
        super("coinbase:ABC-USD");
    }

    @Override
    protected Reply rest(String path, Map<String, String> query) {
        String product = path.replaceAll("/products/([^/]*).*", "$1");
        if (!products.contains(product)) {
            return new Reply(404, "{\"message\":\"NotFound\"}");
        }
        if (path.endsWith("/trades")) {
            long below = number(query, "after", Long.MAX_VALUE);
            int limit = (int) Math.min(1_000, number(query, "limit", 1_000));
            List<Trade> page = last(
                    limit, trades().stream().filter(trade -> trade.id() < below).toList());
            Stream<Trade> newestFirst =
                    page.stream().sorted(Comparator.comparingLong(Trade::id).reversed());
            return new Reply(200, array(newestFirst, trade -> "{" + fields(trade) + "}"));
        }
        String status = delisted.contains(product) ? "delisted" : "online";
        return path.endsWith("/candles")
                ? candles(query)
                : new Reply(200, "{\"id\":\"%s\",\"status\":\"%s\"}".formatted(product, status));
    }

    @Override
    protected String tradeMessage(String product, Trade trade) {
        return "{\"type\":\"match\",\"product_id\":\"" + product + "\"," + fields(trade) + "}";
    }

    @Override
    protected List<String> wanted(URI target, JsonNode message) {
        boolean matches = message.path("type").asText().equals("subscribe")
                && message.path("channels").toString().contains("\"matches\"");
        return matches
                ? message.path("product_ids")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList()
                : List.of();
    }

    @Override
    protected boolean subscribe(List<String> wanted, Consumer<String> answers) {
        Optional<String> gone = wanted.stream().filter(delisted::contains).findFirst();
        if (gone.isPresent()) {
            answers.accept("{\"type\":\"error\",\"message\":\"Failed to subscribe\",\"reason\":\"%s is delisted\"}"
                    .formatted(gone.get()));
            return false;
        }
        answers.accept("{\"type\":\"subscriptions\"}");
        for (Trade trade : last(1, trades())) {
            wanted.forEach(
                    product -> answers.accept(tradeMessage(product, trade).replace("match", "last_match")));
        }
        return true;
    }

    // "Some of those candles may precede your declared start."
    private Reply candles(Map<String, String> query) {
        long seconds = number(query, "granularity", 0);
        long width = seconds * Micros.SECOND;
        long start = Micros.of(Instant.parse(query.getOrDefault("start", "")));
        long end = Micros.of(Instant.parse(query.getOrDefault("end", "")));
        if (!GRANULARITIES.contains(seconds) || end - start > 300 * width) {
            return new Reply(400, "{\"message\":\"Unsupported granularity or range\"}");
        }
        Stream<Candle> rows = last(
                        300,
                        candles(width).stream().filter(row -> row.time() <= end).toList())
                .stream()
                .sorted(Comparator.comparingLong(Candle::time).reversed());
        return new Reply(
                200,
                array(
                        rows,
                        row -> "[%s,%s,%s,%s,%s,%s]"
                                .formatted(
                                        row.time() / Micros.SECOND,
                                        row.low(),
                                        row.high(),
                                        row.open(),
                                        row.close(),
                                        row.volume())));
    }

    private static String fields(Trade trade) {
        return "\"trade_id\":%s,\"time\":\"%s\",\"price\":\"%s\",\"size\":\"%s\""
                .formatted(trade.id(), Micros.toInstant(trade.time()), trade.price(), trade.size());
    }
}
