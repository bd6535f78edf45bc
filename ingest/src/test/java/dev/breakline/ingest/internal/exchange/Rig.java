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
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A stand-in, an outlet in memory, and what joins a feed to them. */
final class Rig implements FeedOutlet, AutoCloseable {
    static final Pace FAST = new Pace(15);
    static final long MINUTE = 60 * Micros.SECOND;

    final StandInVenue venue;
    final Listing listing;
    final List<String> notes = new CopyOnWriteArrayList<>();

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

    Map<Venue, VenueClient> clients() {
        VenueRoute route = VenueRoute.of(listing.venue().facts(), venue.url(), Map.of());
        return Map.of(listing.venue(), new VenueClient(listing.venue(), route, FAST));
    }

    LiveFeed feed(long barWidth, int history) throws InterruptedException {
        var settings =
                new FeedSettings("test", history, symbol -> BarGrid.of(barWidth), symbol -> List.of("ALL"), notes::add);
        return LiveFeed.start(List.of(listing), clients(), settings, this, FAST);
    }

    /** Waits until the venue's newest trade has been sent. */
    void awaitAll() {
        List<Trade> trades = venue.trades();
        until(() -> lastId() == trades.get(trades.size() - 1).id());
    }

    synchronized List<Tick> ticks() {
        return List.copyOf(ticks);
    }

    synchronized FeedStatus status() {
        return Objects.requireNonNull(statuses.get(venue.symbol));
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
        if (!places.isEmpty()) {
            statuses.put(venue.symbol, status().resumingAt(places.get(places.size() - 1)));
        }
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
    }

    @Override
    public void close() throws IOException {
        venue.close();
    }

    private synchronized long lastId() {
        return places.isEmpty() ? -1 : places.get(places.size() - 1).tradeId();
    }
}
