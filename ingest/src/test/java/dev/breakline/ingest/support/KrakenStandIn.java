package dev.breakline.ingest.support;

import com.fasterxml.jackson.databind.JsonNode;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.support.LoopbackServer.Reply;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

final class KrakenStandIn extends StandInVenue {
    private static final List<Long> INTERVALS = List.of(1L, 5L, 15L, 30L, 60L, 240L, 1_440L);

    KrakenStandIn() {
        super("kraken:BTC/USD");
    }

    @Override
    public Reply tooManyRequests() {
        return error("EGeneral:Too many requests");
    }

    @Override
    protected Reply rest(String path, Map<String, String> query) {
        boolean tokenized = "tokenized_asset".equals(query.get("asset_class"));
        if (products.stream()
                .filter(product -> product.contains("x/") == tokenized)
                .noneMatch(product ->
                        product.replace("BTC", "XBT").replace("/", "").equals(query.get("pair")))) {
            return error("EQuery:Unknown asset pair");
        }
        long since = number(query, "since", -1);
        if (path.equals("/0/public/Trades")) {
            int count = (int) number(query, "count", 1_000);
            Stream<Trade> page = since < 0
                    ? last(count, trades()).stream()
                    : trades().stream()
                            .filter(trade -> trade.time() * 1_000 > since)
                            .limit(count);
            return result(array(
                    page,
                    trade -> "[\"%s\",\"%s\",%s,\"b\",\"m\",\"\",%s]"
                            .formatted(trade.price(), trade.size(), BigDecimal.valueOf(trade.time(), 6), trade.id())));
        }
        long minutes = number(query, "interval", 1);
        if (!path.equals("/0/public/OHLC") || !INTERVALS.contains(minutes)) {
            return error("EGeneral:Invalid arguments");
        }
        Stream<Candle> rows = newest720(minutes * 60 * Micros.SECOND).filter(row -> row.time() > since * Micros.SECOND);
        return result(array(
                rows,
                row -> "[%s,\"%s\",\"%s\",\"%s\",\"%s\",\"0.0\",\"%s\",1]"
                        .formatted(
                                row.time() / Micros.SECOND,
                                row.open(),
                                row.high(),
                                row.low(),
                                row.close(),
                                row.volume())));
    }

    @Override
    protected String tradeMessage(String product, Trade trade) {
        return message("update", product, List.of(trade));
    }

    @Override
    protected List<String> wanted(URI target, JsonNode message) {
        boolean trades = target.getPath().equals("/v2")
                && message.path("method").asText().equals("subscribe")
                && message.at("/params/channel").asText().equals("trade");
        return trades
                ? message.at("/params/symbol")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList()
                : List.of();
    }

    @Override
    protected boolean subscribe(List<String> wanted, Consumer<String> answers) {
        answers.accept("{\"channel\":\"heartbeat\"}");
        wanted.forEach(product -> answers.accept(message("snapshot", product, last(50, trades()))));
        return true;
    }

    /** A time without trades has a flat candle. */
    private Stream<Candle> newest720(long width) {
        Map<Long, Candle> traded = candles(width).stream().collect(Collectors.toMap(Candle::time, row -> row));
        long current = Micros.of(Instant.now()) / width;
        return LongStream.rangeClosed(current - 719, current)
                .mapToObj(index -> traded.getOrDefault(index * width, new Candle(index * width, 1, 1, 1, 1, 0)));
    }

    private static String message(String type, String product, List<Trade> trades) {
        return "{\"channel\":\"trade\",\"type\":\"" + type + "\",\"data\":"
                + array(
                        trades.stream(),
                        trade -> "{\"symbol\":\"%s\",\"price\":%s,\"qty\":%s,\"trade_id\":%s,\"timestamp\":\"%s\"}"
                                .formatted(
                                        product,
                                        trade.price(),
                                        trade.size(),
                                        trade.id(),
                                        Micros.toInstant(trade.time())))
                + "}";
    }

    private static Reply result(String rows) {
        return new Reply(200, "{\"error\":[],\"result\":{\"last\":1,\"XXBTZUSD\":" + rows + "}}");
    }

    private static Reply error(String error) {
        return new Reply(200, "{\"error\":[\"" + error + "\"]}");
    }
}
