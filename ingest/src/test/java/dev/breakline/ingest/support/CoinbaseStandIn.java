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
import java.util.stream.Stream;

final class CoinbaseStandIn extends StandInVenue {
    private static final List<Long> GRANULARITIES = List.of(60L, 300L, 900L, 3_600L, 21_600L, 86_400L);

    CoinbaseStandIn() {
        super("coinbase:ABC-USD");
    }

    @Override
    protected Reply rest(String path, Map<String, String> query) {
        if (path.equals("/products/ABC-USD/trades")) {
            long below = number(query, "after", Long.MAX_VALUE);
            int limit = (int) Math.min(1_000, number(query, "limit", 1_000));
            List<Trade> page = last(
                    limit, trades().stream().filter(trade -> trade.id() < below).toList());
            Stream<Trade> newestFirst =
                    page.stream().sorted(Comparator.comparingLong(Trade::id).reversed());
            return new Reply(200, array(newestFirst, trade -> "{" + fields(trade) + "}"));
        }
        return path.equals("/products/ABC-USD/candles") ? candles(query) : new Reply(404, "{\"message\":\"NotFound\"}");
    }

    @Override
    protected String tradeMessage(Trade trade) {
        return "{\"type\":\"match\",\"product_id\":\"ABC-USD\"," + fields(trade) + "}";
    }

    @Override
    protected Optional<List<String>> subscribe(URI target, JsonNode message) {
        boolean wanted = message.path("type").asText().equals("subscribe")
                && message.path("product_ids").toString().contains("\"ABC-USD\"")
                && message.path("channels").toString().contains("\"matches\"");
        Stream<String> lastMatch =
                last(1, trades()).stream().map(trade -> tradeMessage(trade).replace("match", "last_match"));
        return Optional.of(Stream.concat(Stream.of("{\"type\":\"subscriptions\"}"), lastMatch)
                        .toList())
                .filter(answers -> wanted);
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
