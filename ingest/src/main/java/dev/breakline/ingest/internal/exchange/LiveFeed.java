package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.FeedOutlet;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.schemas.Tick;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Sends instruments' history and then their trades to an outlet, in the background, and says how each is doing. */
public final class LiveFeed implements AutoCloseable {
    private static final double AUDIT_SECONDS = 10;

    private final FeedOutlet outlet;
    private final FeedSettings settings;
    private final Pace pace;
    private final List<ProductFeed> feeds = new ArrayList<>();
    private final Map<String, FeedStatus> saved;
    private final Workers workers = new Workers();

    private LiveFeed(FeedOutlet outlet, FeedSettings settings, Pace pace, Map<String, FeedStatus> saved) {
        this.outlet = outlet;
        this.settings = settings;
        this.pace = pace;
        this.saved = saved;
    }

    /**
     * Starts each instrument where it last stopped. One that was never fed must be found on its venue now; for the others,
     * a venue that is away is only an outage.
     */
    public static LiveFeed start(
            List<Listing> listings, ExchangeOptions options, FeedSettings settings, FeedOutlet outlet)
            throws InterruptedException {
        return start(listings, options.clients(listings, Pace.REAL), settings, outlet, Pace.REAL);
    }

    static LiveFeed start(
            List<Listing> listings,
            Map<Venue, VenueClient> clients,
            FeedSettings settings,
            FeedOutlet outlet,
            Pace pace)
            throws InterruptedException {
        Set<String> symbols = listings.stream().map(Listing::symbol).collect(Collectors.toSet());
        var feed = new LiveFeed(outlet, settings, pace, outlet.recall(symbols));
        List<VenueFeed> venues = new ArrayList<>();
        for (Map.Entry<Venue, VenueClient> venue : clients.entrySet()) {
            List<Listing> listed = listings.stream()
                    .filter(listing -> listing.venue().equals(venue.getKey()))
                    .toList();
            venues.add(feed.new VenueFeed(venue.getKey(), venue.getValue(), listed));
        }
        feed.report(feed.feeds);
        venues.forEach(VenueFeed::start);
        feed.workers.start("feed-status", feed::pulse);
        return feed;
    }

    /** Tells the job to wait no longer for the symbols that this feeder once fed, and now does not. */
    public void retireOthers() {
        Set<String> fed = feeds.stream().map(feed -> feed.status().symbol()).collect(Collectors.toSet());
        outlet.report(saved.values().stream()
                .filter(status -> status.feeder().equals(settings.feeder())
                        && !status.retired()
                        && !fed.contains(status.symbol()))
                .map(FeedStatus::retire)
                .toList());
    }

    /** How far the download of history has come, in words, while there is one. */
    public Optional<String> progress() {
        DoubleSummaryStatistics shares = feeds.stream()
                .flatMapToDouble(feed -> feed.downloaded().stream())
                .summaryStatistics();
        return shares.getCount() == 0
                ? Optional.empty()
                : Optional.of("Downloading the history of " + Plural.count(shares.getCount(), "instrument") + ": "
                        + Math.round(100 * shares.getAverage()) + "%");
    }

    /** Throws if the feed has failed for good, which only its outlet can cause. */
    public void check() {
        workers.check();
    }

    @Override
    public void close() {
        workers.close();
    }

    private void pulse() throws InterruptedException {
        while (true) {
            Thread.sleep(pace.millis((double) FeedStatus.PULSE.toSeconds()));
            report(feeds);
        }
    }

    // One at a time, or an older status could follow a newer.
    private synchronized void report(List<ProductFeed> which) {
        outlet.report(which.stream().map(ProductFeed::status).toList());
    }

    /** Joins a venue's websocket to the feeds of its products. */
    private final class VenueFeed implements Venue.Subscriber, ProductFeed.Host {
        private final String name;
        private final VenueClient client;
        private final TradeSocket socket;
        private final Map<String, ProductFeed> byProduct = new HashMap<>();
        private volatile String lastRefusal = "";

        VenueFeed(Venue venue, VenueClient client, List<Listing> listings) throws InterruptedException {
            this.client = client;
            name = venue.facts().name();
            socket = new TradeSocket(
                    venue, client, listings.stream().map(Listing::product).toList(), pace, settings.notes());
            for (Listing listing : listings) {
                var feed = new ProductFeed(listing, saved.get(listing.symbol()), client, settings, pace, this);
                if (!saved.containsKey(listing.symbol())) {
                    feed.verify();
                }
                byProduct.put(listing.product(), feed);
                feeds.add(feed);
            }
        }

        void start() {
            workers.start("feed-" + name, () -> socket.run(this));
            byProduct.forEach((product, feed) -> workers.start("feed-" + name + "-" + product, feed::run));
        }

        @Override
        public void onTrade(String product, Trade trade) {
            Optional.ofNullable(byProduct.get(product)).ifPresent(feed -> feed.onTrade(trade));
        }

        @Override
        public void onHeartbeat(String product, long lastId, long time) {
            Optional.ofNullable(byProduct.get(product)).ifPresent(feed -> feed.onHeartbeat(lastId, time));
        }

        @Override
        public void onRefusal(String reason) {
            if (!reason.equals(lastRefusal)) {
                settings.notes()
                        .accept(name + "'s websocket refused " + Printable.quote(reason)
                                + "; the trades that it leaves out are fetched every few seconds.");
            }
            lastRefusal = reason;
        }

        /** Audits take at most half of the rate limit. */
        @Override
        public long auditMillis() {
            return pace.millis(Math.max(AUDIT_SECONDS, 2 * byProduct.size() * client.spacingSeconds()));
        }

        @Override
        public void send(Tick tick, FeedPlace place) {
            outlet.send(tick, place);
        }

        @Override
        public void report(ProductFeed feed) {
            LiveFeed.this.report(List.of(feed));
        }

        @Override
        public void doubtSocket() {
            socket.doubt();
        }
    }
}
