package dev.breakline.ingest.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.tick.FeedOutlet;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.ingest.internal.exchange.venue.Candle;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.support.StandInVenue;
import dev.breakline.schemas.Tick;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A stand-in, an outlet in memory, and what joins a feed to them. */
final class Rig implements FeedOutlet, AutoCloseable {
    static final Pace FAST = new Pace(15);
    static final long MINUTE = 60 * Micros.SECOND;

    final StandInVenue venue;
    final Listing listing;
    final List<String> notes = new CopyOnWriteArrayList<>();

    volatile boolean everDown;

    private final List<Tick> ticks = new ArrayList<>();
    private final List<FeedPlace> places = new ArrayList<>();
    private final Map<String, FeedStatus> statuses = new HashMap<>();

    Rig(String name) {
        venue = StandInVenue.named(name);
        listing = Listing.parse(venue.symbol).orElseThrow();
    }

    /** Every venue must have a stand-in, and pass the same tests. */
    static Stream<String> venues() {
        return Venue.ALL.stream().map(venue -> venue.facts().name());
    }

    static void until(BooleanSupplier condition) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofMinutes(1))
                .until(condition::getAsBoolean);
    }

    Function<Venue, VenueClient> clients() {
        return of -> new VenueClient(of, VenueRoute.of(of.facts(), venue.url(), Map.of()), FAST);
    }

    LiveFeed feed(long barWidth, int history) throws InterruptedException {
        var feed = new LiveFeed(clients(), this, FAST);
        try {
            feed.follow(List.of(listing), settings(barWidth, history));
            return feed;
        } catch (RuntimeException e) {
            feed.close();
            throw e;
        }
    }

    FeedSettings settings(long barWidth, int history) {
        return new FeedSettings(
                "test", history, symbol -> BarGrid.of(barWidth), symbol -> 0, symbol -> List.of("ALL"), notes::add);
    }

    /** Another product of the venue, which trades just as the first does. */
    Listing twin(String product) {
        venue.listAlso(product);
        return Listing.parse(listing.venue().facts().name() + ":" + product).orElseThrow();
    }

    void awaitAll() {
        awaitAll(listing);
    }

    /** Waits until the venue's newest trade has been sent. */
    void awaitAll(Listing of) {
        List<Trade> trades = venue.trades();
        long newest = trades.get(trades.size() - 1).id();
        until(() -> lastPlace(of.symbol())
                .filter(place -> place.tradeId() == newest)
                .isPresent());
    }

    List<Tick> ticks() {
        return ticks(listing);
    }

    synchronized List<Tick> ticks(Listing of) {
        return ticks.stream()
                .filter(tick -> tick.getSymbol().equals(of.symbol()))
                .toList();
    }

    FeedStatus status() {
        return status(listing);
    }

    synchronized FeedStatus status(Listing of) {
        return Objects.requireNonNull(statuses.get(of.symbol()));
    }

    List<Candle> bars(long width) {
        return bars(ticks(), width);
    }

    static List<Candle> bars(List<Tick> ticks, long width) {
        assertThat(ticks).isSortedAccordingTo(Comparator.comparing(Tick::getTime));
        Stream<Candle> parts = ticks.stream()
                .map(tick -> new Candle(
                        Micros.of(tick.getTime()),
                        Objects.requireNonNullElse(tick.getOpen(), tick.getPrice()),
                        Objects.requireNonNullElse(tick.getHigh(), tick.getPrice()),
                        Objects.requireNonNullElse(tick.getLow(), tick.getPrice()),
                        tick.getPrice(),
                        tick.getSize()));
        return StandInVenue.bars(parts, width);
    }

    /** Keeps only the first ticks, as if the feed had been killed after sending them. */
    synchronized void crashAfter(int count) {
        ticks.subList(count, ticks.size()).clear();
        places.subList(count, places.size()).clear();
        long through = places.get(count - 1).time();
        statuses.put(
                venue.symbol,
                new FeedStatus(
                        venue.symbol,
                        "test",
                        through,
                        through,
                        status().history(),
                        null,
                        places.get(count - 1),
                        false));
    }

    @Override
    public synchronized Map<String, FeedStatus> recall(Set<String> symbols) {
        symbols.forEach(symbol -> lastPlace(symbol)
                .ifPresent(place -> statuses.computeIfPresent(symbol, (key, status) -> status.resumingAt(place))));
        return Map.copyOf(statuses);
    }

    @Override
    public synchronized void send(Tick tick, FeedPlace place) {
        ticks.add(tick);
        places.add(place);
    }

    @Override
    public synchronized void report(List<FeedStatus> reported) {
        reported.forEach(status -> statuses.put(status.symbol(), status));
        everDown |= reported.stream().anyMatch(status -> status.outage() != null);
    }

    @Override
    public void close() throws IOException {
        venue.close();
    }

    private synchronized Optional<FeedPlace> lastPlace(String symbol) {
        for (int last = ticks.size() - 1; last >= 0; last--) {
            if (ticks.get(last).getSymbol().equals(symbol)) {
                return Optional.of(places.get(last));
            }
        }
        return Optional.empty();
    }
}
