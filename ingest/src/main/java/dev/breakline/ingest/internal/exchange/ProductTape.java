package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueException;
import dev.breakline.ingest.internal.exchange.venue.VenueFacts;
import dev.breakline.schemas.Tick;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Sends one product's history as ticks, in order, with each trade counted exactly once. It uses the widest candles that
 * fit the bars, narrower ones towards the ends, and single trades for the rest. A call that fails keeps its place, so
 * it can be retried.
 */
final class ProductTape {
    /** A venue's newest candles are unfinished, or lag behind its trades. */
    private static final long UNSETTLED = Micros.of(Duration.ofMinutes(3));
    /** Where only the newest candles are kept, the oldest of them may be gone by the time that we ask. */
    private static final int SPARE_CANDLES = 5;

    private static final int MOST_EMPTY_PAGES = 3;

    private final Venue venue;
    private final Listing listing;
    private final Venue.Rest rest;
    private final List<Long> widestFirst;
    private final BiConsumer<Tick, FeedPlace> out;
    private volatile FeedPlace place;
    private List<Trade> recent = List.of();
    private int emptyPages;

    ProductTape(Listing listing, Venue.Rest rest, BarGrid bars, FeedPlace place, BiConsumer<Tick, FeedPlace> out) {
        this.listing = listing;
        this.rest = rest;
        this.place = place;
        this.out = out;
        venue = listing.venue();
        long grain = bars.grain();
        widestFirst = venue.facts().candleWidths().stream()
                .map(Micros::of)
                .filter(width -> grain % width == 0)
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    static Optional<Trade> newestTrade(Listing listing, Venue.Rest rest) throws InterruptedException {
        return newestOf(listing.venue().newestTrades(rest, listing.product(), 1));
    }

    /** Fetches so many of the newest trades, and gives the last. They are kept, and often save a later call. */
    Optional<Trade> fetchNewest(int count) throws InterruptedException {
        recent = venue.newestTrades(rest, listing.product(), count);
        return newestOf(recent);
    }

    /** Everything up to here has been handed on. */
    FeedPlace place() {
        return place;
    }

    /** Moves the place forward to this time, skipping what lies before it. It never moves back. */
    void skipTo(long time) {
        if (time > place.time()) {
            place = FeedPlace.before(time);
        }
    }

    /** The earliest time that candles reach back to, unless none fit the bars. */
    OptionalLong candlesFrom() {
        return widestFirst.stream().mapToLong(this::oldestCandle).min();
    }

    /** How many trades lie between the place and {@code newest}. */
    long tradesBehind(Trade newest) throws InterruptedException {
        return newest.id()
                - (place.atTrade() ? place.tradeId() : nextTrades(newest).get(0).id());
    }

    /** Sends what lies before {@code to} and is no later than {@code newest}, as candles where it can. */
    void sendHistory(long to, Trade newest) throws InterruptedException {
        cover(to, widestFirst, newest);
    }

    /** The same as trades only. */
    void sendTrades(long to, Trade newest) throws InterruptedException {
        while (place.atTrade() ? place.tradeId() < newest.id() : place.time() <= newest.time()) {
            for (Trade trade : nextTrades(newest)) {
                if (trade.time() >= to) {
                    skipTo(to);
                    return;
                }
                send(trade);
            }
        }
    }

    void send(Trade trade) {
        var next = new FeedPlace(trade.time(), trade.id());
        if (trade.isVoid()) {
            place = next;
            return;
        }
        Instant time = Micros.toInstant(trade.time());
        send(new Tick(listing.symbol(), time, trade.price(), trade.size(), null, null, null), next);
    }

    private void cover(long to, List<Long> widths, Trade newest) throws InterruptedException {
        if (!place.atTrade() && place.time() >= to) {
            return;
        }
        if (widths.isEmpty()) {
            sendTrades(to, newest);
            return;
        }
        long width = widths.get(0);
        List<Long> narrower = widths.subList(1, widths.size());
        long end = Math.floorDiv(Math.min(to, newest.time() - UNSETTLED), width) * width;
        for (long first = nextCandle(width); first < end; first = nextCandle(width)) {
            if (place.equals(FeedPlace.before(first))) {
                sendCandles(width, Math.min(end, first + venue.facts().candlesAPage() * width));
            } else {
                cover(first, narrower, newest);
            }
        }
        cover(to, narrower, newest);
    }

    private long nextCandle(long width) {
        return -Math.floorDiv(-Math.max(place.untouched(), oldestCandle(width)), width) * width;
    }

    private long oldestCandle(long width) {
        long kept = venue.facts().candlesKept();
        return kept == VenueFacts.ALL_CANDLES ? 0 : Micros.of(Instant.now()) - (kept - SPARE_CANDLES) * width;
    }

    private void sendCandles(long width, long to) throws InterruptedException {
        List<Candle> page = new ArrayList<>(
                venue.candles(rest, listing.product(), Duration.of(width, ChronoUnit.MICROS), place.time(), to));
        page.sort(Comparator.comparingLong(Candle::time));
        for (Candle candle : page) {
            // Some venues fill a time without trades with a flat candle. Live, it would have given no bar.
            if (candle.time() >= place.time() && candle.time() + width <= to && candle.volume() > 0) {
                var tick = new Tick(
                        listing.symbol(),
                        Micros.toInstant(candle.time()),
                        candle.close(),
                        candle.volume(),
                        candle.open(),
                        candle.high(),
                        candle.low());
                send(tick, FeedPlace.before(candle.time() + width));
            }
        }
        skipTo(to);
    }

    /** The next trades after the place, at least one. An id that REST skips is taken never to have been a trade. */
    private List<Trade> nextTrades(Trade newest) throws InterruptedException {
        FeedPlace from = place;
        Predicate<Trade> isAhead = trade -> from.atTrade() ? trade.id() > from.tradeId() : trade.time() >= from.time();
        boolean recentLeadsOn = recent.stream().anyMatch(isAhead)
                && recent.stream().anyMatch(trade -> !isAhead.test(trade) || trade.id() == from.tradeId() + 1);
        var fresh = new TreeMap<Long, Trade>();
        (recentLeadsOn ? recent : fetchAfter(from, newest))
                .stream().filter(isAhead).forEach(trade -> fresh.put(trade.id(), trade));
        emptyPages = fresh.isEmpty() ? emptyPages + 1 : 0;
        if (fresh.isEmpty()) {
            throw new VenueException(
                    VenueException.Remedy.TRY_AGAIN,
                    "the venue gives none of the trades of " + listing.symbol() + " after "
                            + Micros.toInstant(from.time()));
        }
        return List.copyOf(fresh.values());
    }

    private List<Trade> fetchAfter(FeedPlace from, Trade newest) throws InterruptedException {
        // If paging by id gives only empty pages, as at a gap in the ids wider than a page, it pages by time instead.
        if (from.atTrade() && emptyPages < MOST_EMPTY_PAGES) {
            return venue.tradesAfter(rest, listing.product(), from.tradeId(), from.time(), newest);
        }
        long time = from.atTrade() ? Math.min(from.time() + Micros.MILLISECOND, newest.time()) : from.time();
        return venue.tradesFrom(rest, listing.product(), time, newest);
    }

    private static Optional<Trade> newestOf(List<Trade> trades) {
        return trades.stream().max(Comparator.comparingLong(Trade::id));
    }

    private void send(Tick tick, FeedPlace next) {
        out.accept(tick, next);
        place = next;
    }
}
