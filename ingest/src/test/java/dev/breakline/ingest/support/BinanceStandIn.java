package dev.breakline.ingest.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.support.LoopbackServer.Reply;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

final class BinanceStandIn extends StandInVenue {
    private static final List<String> INTERVALS = List.of("1s 1m 3m 5m 15m 30m 1h 2h 4h 6h 8h 12h 1d".split(" "));

    BinanceStandIn() {
        super("binance:ABCUSDT");
    }

    @Override
    public Reply tooManyRequests() {
        return new Reply(418, "{\"code\":-1003,\"msg\":\"Way too much request weight used\"}", "Retry-After: 2\r\n");
    }

    @Override
    protected Reply rest(String path, Map<String, String> query) {
        String product = query.getOrDefault("symbol", "");
        if (!products.contains(product)) {
            return new Reply(400, "{\"code\":-1121,\"msg\":\"Invalid symbol.\"}");
        }
        if (path.equals("/api/v3/exchangeInfo")) {
            String status = delisted.contains(product) ? "BREAK" : "TRADING";
            return new Reply(200, "{\"symbols\":[{\"symbol\":\"%s\",\"status\":\"%s\"}]}".formatted(product, status));
        }
        int limit = (int) Math.min(1_000, number(query, "limit", 500));
        long start = number(query, "startTime", 0) * Micros.MILLISECOND;
        if (path.equals("/api/v3/aggTrades")) {
            long fromId = number(query, "fromId", 0);
            List<Trade> trades = start == 0 && fromId == 0 ? last(limit, trades()) : trades();
            Stream<Trade> page = trades.stream().filter(trade -> trade.id() >= fromId && trade.time() >= start);
            return new Reply(200, array(page.limit(limit), trade -> "{" + fields(trade) + "}"));
        }
        String interval = query.getOrDefault("interval", "");
        if (!path.equals("/api/v3/klines") || !INTERVALS.contains(interval)) {
            return new Reply(400, "{\"code\":-1120,\"msg\":\"Invalid interval.\"}");
        }
        long end = number(query, "endTime", Long.MAX_VALUE);
        Stream<Candle> rows = candles(Micros.of(new Durations().convert(interval))).stream()
                .filter(row -> row.time() >= start && Micros.toMillis(row.time()) <= end);
        return new Reply(
                200,
                array(
                        rows.limit(limit),
                        row -> "[%s,\"%s\",\"%s\",\"%s\",\"%s\",\"%s\",0,\"0\",1]"
                                .formatted(
                                        Micros.toMillis(row.time()),
                                        row.open(),
                                        row.high(),
                                        row.low(),
                                        row.close(),
                                        row.volume())));
    }

    @Override
    protected String tradeMessage(String product, Trade trade) {
        return "{\"stream\":\"%s@aggTrade\",\"data\":{\"e\":\"aggTrade\",\"E\":1,\"s\":\"%s\",%s}}"
                .formatted(product.toLowerCase(Locale.ROOT), product, fields(trade));
    }

    @Override
    protected List<String> wanted(URI target, JsonNode message) {
        List<String> streams =
                List.of(target.toString().replace("/stream?streams=", "").split("/"));
        return products.stream()
                .filter(product -> streams.contains(product.toLowerCase(Locale.ROOT) + "@aggTrade"))
                .toList();
    }

    @Override
    protected boolean subscribe(List<String> wanted, Consumer<String> answers) {
        return true;
    }

    private static String fields(Trade trade) {
        return "\"a\":%s,\"p\":\"%s\",\"q\":\"%s\",\"f\":%s,\"l\":%4$s,\"T\":%s"
                .formatted(trade.id(), trade.price(), trade.size(), 3 * trade.id(), Micros.toMillis(trade.time()));
    }
}
