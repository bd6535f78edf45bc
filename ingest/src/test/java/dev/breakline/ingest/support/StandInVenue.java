package dev.breakline.ingest.support;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.source.Line;
import dev.breakline.ingest.support.LoopbackServer.Reply;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A made-up exchange with faults to order. All its products have the same trades. Each subclass speaks as one venue's documentation says. */
public abstract class StandInVenue extends LoopbackServer {
    protected static final JsonMapper JSON = new JsonMapper();

    /** The instrument. */
    public final String symbol;

    protected final List<String> products = new CopyOnWriteArrayList<>();
    protected final Set<String> delisted = ConcurrentHashMap.newKeySet();

    private final List<Trade> trades = new ArrayList<>();
    private final Random random = new Random(1);
    private final Queue<Reply> refusals = new ArrayDeque<>();
    private final List<Long> requestTimes = new ArrayList<>();
    private long nextId = 5_000;
    private double price = 100;
    private volatile boolean down;

    protected StandInVenue(String symbol) {
        this.symbol = symbol;
        products.add(symbol.substring(symbol.indexOf(':') + 1));
    }

    public static StandInVenue named(String venue) {
        return switch (venue) {
            case "coinbase" -> new CoinbaseStandIn();
            case "binance" -> new BinanceStandIn();
            default -> new KrakenStandIn();
        };
    }

    /** The value for {@code --exchange-url}. */
    public String option() {
        return symbol.substring(0, symbol.indexOf(':')) + "=" + url();
    }

    public void listAlso(String product) {
        products.add(product);
    }

    /** Its old trades are still served. */
    public void setDelisted(String product, boolean gone) {
        if (gone) {
            delisted.add(product);
        } else {
            delisted.remove(product);
        }
    }

    /** Adds trades at even steps, between two times before now, of which no websocket hears. */
    public synchronized StandInVenue traded(Duration fromAgo, Duration toAgo, Duration step) {
        long now = Instant.now().getEpochSecond() * Micros.SECOND;
        for (long time = now - Micros.of(fromAgo); time < now - Micros.of(toAgo); time += Micros.of(step)) {
            add(time);
        }
        return this;
    }

    /** Trades now, and tells the websockets. */
    public synchronized void trade(int count) {
        for (int i = 0; i < count; i++) {
            Trade trade = add(System.currentTimeMillis() * Micros.MILLISECOND);
            lines.stream()
                    .filter(line -> !line.tradeless)
                    .forEach(line -> line.products.forEach(product -> line.send(tradeMessage(product, trade))));
        }
    }

    /** Trades now, and drops the messages. */
    public synchronized void tradeUnheard(int count) {
        for (int i = 0; i < count; i++) {
            add(System.currentTimeMillis() * Micros.MILLISECOND);
        }
    }

    /** Adds a trade now that has neither price nor size. */
    public synchronized void tradeInvalid() {
        trades.add(new Trade(nextId++, System.currentTimeMillis() * Micros.MILLISECOND, 0, 0));
    }

    public synchronized void move(double factor) {
        price *= factor;
    }

    public synchronized void skipIds(int count) {
        nextId += count;
    }

    public void say(String message) {
        lines.forEach(line -> line.send(message));
    }

    public synchronized void repeatLastMessage() {
        say(tradeMessage(products.get(0), trades.get(trades.size() - 1)));
    }

    /** While it is down, websockets are closed and every request gets 503. */
    public void setDown(boolean down) {
        this.down = down;
        lines.stream().filter(line -> down).forEach(Line::close);
    }

    /** The open websockets stay open, and say nothing more. */
    public void freeze() {
        lines.forEach(line -> line.frozen = true);
    }

    /** The open websockets answer pings, and tell of no more trades. */
    public void forgetSubscriptions() {
        lines.forEach(line -> line.tradeless = true);
    }

    public boolean hasSoundSocket() {
        return lines.stream().anyMatch(line -> !line.products.isEmpty() && !line.frozen && !line.tradeless);
    }

    /** The products of the open websockets. */
    public List<String> subscribed() {
        return lines.stream().flatMap(line -> line.products.stream()).toList();
    }

    /** Answers the next requests with these. */
    public synchronized void refuseNext(Reply... replies) {
        refusals.addAll(List.of(replies));
    }

    /** How this venue says that a client is too fast. */
    public Reply tooManyRequests() {
        return new Reply(429, "{}");
    }

    public synchronized List<Trade> trades() {
        return List.copyOf(trades);
    }

    /** In milliseconds. */
    public synchronized List<Long> requestTimes() {
        return List.copyOf(requestTimes);
    }

    /** The bars of all trades so far, the unfinished one among them. */
    public synchronized List<Candle> candles(long width) {
        return bars(
                trades.stream().map(t -> new Candle(t.time(), t.price(), t.price(), t.price(), t.price(), t.size())),
                width);
    }

    /** Folds candles that are in order into wider ones. */
    public static List<Candle> bars(Stream<Candle> parts, long width) {
        Map<Long, Candle> bars = new TreeMap<>();
        parts.forEach(part -> {
            long start = part.time() - part.time() % width;
            Candle bar = bars.getOrDefault(start, new Candle(start, part.open(), part.high(), part.low(), 0, 0));
            bars.put(
                    start,
                    new Candle(
                            start,
                            bar.open(),
                            Math.max(bar.high(), part.high()),
                            Math.min(bar.low(), part.low()),
                            part.close(),
                            bar.volume() + part.volume()));
        });
        return List.copyOf(bars.values());
    }

    protected abstract Reply rest(String path, Map<String, String> query);

    protected abstract String tradeMessage(String product, Trade trade);

    /** The products that a message asks for. It is missing when the websocket has just opened. */
    protected abstract List<String> wanted(URI target, JsonNode message);

    /** Answers a subscription, and says whether it is granted. */
    protected abstract boolean subscribe(List<String> wanted, Consumer<String> answers);

    @Override
    protected final synchronized Reply answer(String path, Map<String, String> query) {
        requestTimes.add(System.currentTimeMillis());
        return down ? new Reply(503, "") : refusals.isEmpty() ? rest(path, query) : refusals.remove();
    }

    @Override
    protected final synchronized void hear(Line line, String message) throws IOException {
        if (down) {
            line.close();
        }
        List<String> wanted = wanted(line.target, JSON.readTree(message));
        if (!wanted.isEmpty() && products.containsAll(wanted) && subscribe(wanted, line::send)) {
            line.products = wanted;
        }
    }

    protected static <T> List<T> last(int count, List<T> all) {
        return all.subList(Math.max(0, all.size() - count), all.size());
    }

    protected static <T> String array(Stream<T> items, Function<T, String> json) {
        return items.map(json).collect(Collectors.joining(",", "[", "]"));
    }

    protected static long number(Map<String, String> query, String name, long otherwise) {
        return query.containsKey(name) ? Long.parseLong(query.get(name)) : otherwise;
    }

    // Sizes in 64ths add up exactly, in whatever order.
    private Trade add(long time) {
        price *= Math.exp(1e-4 * random.nextGaussian());
        var trade = new Trade(nextId++, time, Math.round(price * 1e4) / 1e4, (1 + random.nextInt(64)) / 64.0);
        trades.add(trade);
        return trade;
    }
}
