package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.FeedOutlet;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.schemas.Tick;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What the feeds of one venue's products share: its websocket and its rate limit. */
final class VenueFeed implements Venue.Subscriber, ProductFeed.Host, AutoCloseable {
    private static final double SHORTEST_AUDIT_SECONDS = 10;
    /** Well under {@code ProductFeed.LONG_ABSENCE}, so that a quiet product is not taken to have had a gap. */
    private static final double LONGEST_AUDIT_SECONDS = 300;
    /** Enough to use up a rate limit. With more, the first products would be live no sooner than the last. */
    private static final int DOWNLOADS_AT_ONCE = 6;

    private final Venue venue;
    private final VenueClient client;
    private final FeedOutlet outlet;
    private final Consumer<ProductFeed> reporter;
    private final Pace pace;
    private final Consumer<String> notes;
    private final TradeSocket socket;
    private final Workers workers = new Workers();
    private final Semaphore downloads = new Semaphore(DOWNLOADS_AT_ONCE, true);
    private final Set<String> refused = ConcurrentHashMap.newKeySet();
    private volatile Map<String, ProductFeed> byProduct = Map.of();
    private volatile String lastRefusal = "";

    VenueFeed(
            Venue venue,
            VenueClient client,
            FeedOutlet outlet,
            Consumer<ProductFeed> reporter,
            Pace pace,
            Consumer<String> notes) {
        this.venue = venue;
        this.client = client;
        this.outlet = outlet;
        this.reporter = reporter;
        this.pace = pace;
        this.notes = notes;
        socket = new TradeSocket(venue, client, pace, notes);
        workers.start("feed-" + venue.facts().name(), () -> socket.run(this));
    }

    /** Listens for those of the feeds that are this venue's. */
    void follow(List<ProductFeed> feeds) {
        byProduct = feeds.stream()
                .filter(feed -> feed.listing().venue().equals(venue))
                .collect(Collectors.toMap(feed -> feed.listing().product(), feed -> feed));
        subscribe();
    }

    void check() {
        workers.check();
    }

    @Override
    public void close() {
        workers.close();
    }

    @Override
    public void onTrade(String product, Trade trade) {
        Optional.ofNullable(byProduct.get(product)).ifPresent(feed -> feed.onTrade(trade));
    }

    @Override
    public void onHeartbeat(String product, long lastId, long time) {
        Optional.ofNullable(byProduct.get(product)).ifPresent(feed -> feed.onHeartbeat(lastId, time));
    }

    /**
     * A venue may refuse a whole subscription because of one product, so this subscribes again without those that it
     * names.
     */
    @Override
    public void onRefusal(String reason) {
        if (!reason.equals(lastRefusal)) {
            notes.accept(venue.facts().name() + "'s websocket refused " + Printable.quote(reason)
                    + "; the trades that it leaves out are fetched every few seconds.");
        }
        lastRefusal = reason;
        List<String> words = List.of(reason.split("[\\s,:'\"]+"));
        byProduct.keySet().stream().filter(words::contains).forEach(refused::add);
        subscribe();
    }

    @Override
    public Venue.Rest rest(String product, double patienceSeconds) {
        return client.patientFor(product, patienceSeconds);
    }

    /** Spaces the REST checks of quiet products so that they use at most half of the venue's rate limit. */
    @Override
    public long auditMillis() {
        double seconds =
                2e-3 * byProduct.size() * venue.facts().productSpacing().toMillis();
        return pace.millis(Math.min(Math.max(SHORTEST_AUDIT_SECONDS, seconds), LONGEST_AUDIT_SECONDS));
    }

    @Override
    public Semaphore downloads() {
        return downloads;
    }

    @Override
    public void send(Tick tick, FeedPlace place) {
        outlet.send(tick, place);
    }

    @Override
    public void report(ProductFeed feed) {
        reporter.accept(feed);
    }

    @Override
    public void doubtSocket(String product) {
        refused.remove(product);
        subscribe();
        socket.doubt();
    }

    private synchronized void subscribe() {
        socket.follow(byProduct.keySet().stream()
                .filter(product -> !refused.contains(product))
                .sorted()
                .toList());
    }
}
