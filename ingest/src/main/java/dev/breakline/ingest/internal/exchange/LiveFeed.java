package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Plural;
import dev.breakline.core.internal.common.Workers;
import dev.breakline.core.internal.tick.FeedOutlet;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sends instruments' history and then their trades to an outlet, in the background, and says how each is doing. */
public final class LiveFeed implements AutoCloseable {
    private final Function<Venue, VenueClient> clients;
    private final FeedOutlet outlet;
    private final Pace pace;
    private final Map<Venue, VenueFeed> venues = new ConcurrentHashMap<>();
    private final List<ProductFeed> feeds = new CopyOnWriteArrayList<>();
    private final Workers workers = new Workers();
    private final Object reporting = new Object();
    private volatile @Nullable String lookingUp;

    /** Starts with no instruments: see {@link #follow}. */
    public LiveFeed(ExchangeOptions options, FeedOutlet outlet) {
        this(options.clients(Pace.REAL), outlet, Pace.REAL);
    }

    LiveFeed(Function<Venue, VenueClient> clients, FeedOutlet outlet, Pace pace) {
        this.clients = clients;
        this.outlet = outlet;
        this.pace = pace;
        workers.start("feed-status", this::pulse);
    }

    /**
     * Feeds these instruments from now on, and no others. Each resumes where it last stopped. An instrument that was
     * never fed is first looked up on its venue; if that fails, this throws and changes nothing. For the others, an
     * unreachable venue is only an outage, and is retried.
     */
    public synchronized void follow(List<Listing> listings, FeedSettings settings) throws InterruptedException {
        List<Listing> running = feeds.stream().map(ProductFeed::listing).toList();
        List<ProductFeed> added =
                prepare(listings.stream().filter(one -> !running.contains(one)).toList(), settings);
        List<ProductFeed> dropped = feeds.stream()
                .filter(feed -> !listings.contains(feed.listing()))
                .toList();
        dropped.forEach(ProductFeed::close);
        feeds.removeAll(dropped);
        feeds.forEach(feed -> feed.adopt(settings));
        feeds.addAll(added);
        synchronized (reporting) {
            outlet.report(dropped.stream().map(feed -> feed.status().retire()).toList());
            report(feeds);
        }
        venues.values().forEach(venue -> venue.follow(feeds));
        added.forEach(ProductFeed::start);
    }

    /** Tells the job to wait no longer for the symbols that this feeder fed in an earlier run, and now does not. */
    public synchronized void retireOthers(String feeder) throws InterruptedException {
        Set<String> fed = feeds.stream().map(feed -> feed.listing().symbol()).collect(Collectors.toSet());
        outlet.report(outlet.recall(Set.of()).values().stream()
                .filter(status -> status.feeder().equals(feeder) && !status.retired() && !fed.contains(status.symbol()))
                .map(FeedStatus::retire)
                .toList());
    }

    /** How far the instruments are from being live, in words, while some are not. */
    public Optional<String> progress() {
        double[] shares = feeds.stream()
                .flatMapToDouble(feed -> feed.downloaded().stream())
                .toArray();
        if (lookingUp != null || shares.length == 0) {
            return Optional.ofNullable(lookingUp);
        }
        int all = Math.max(feeds.size(), shares.length);
        int done = all - shares.length;
        return Optional.of("Downloading history: %d%%; done for %d of %s"
                .formatted(
                        (int) (100 * (done + Arrays.stream(shares).sum()) / all),
                        done,
                        Plural.count(all, "instrument")));
    }

    /** Throws if the feed has failed for good, which only its outlet can cause. */
    public void check() {
        workers.check();
        venues.values().forEach(VenueFeed::check);
        feeds.forEach(ProductFeed::check);
    }

    @Override
    public void close() {
        // Interrupts all before waiting for any, since each may be waiting for a lock that another holds.
        workers.interrupt();
        feeds.forEach(ProductFeed::interrupt);
        venues.values().forEach(VenueFeed::close);
        feeds.forEach(ProductFeed::close);
        workers.close();
    }

    private List<ProductFeed> prepare(List<Listing> listings, FeedSettings settings) throws InterruptedException {
        if (listings.isEmpty()) {
            return List.of();
        }
        Map<String, FeedStatus> saved =
                outlet.recall(listings.stream().map(Listing::symbol).collect(Collectors.toSet()));
        List<ProductFeed> prepared = new ArrayList<>();
        for (Listing listing : listings) {
            VenueFeed venue = venues.computeIfAbsent(
                    listing.venue(),
                    absent -> new VenueFeed(
                            absent,
                            clients.apply(absent),
                            outlet,
                            feed -> report(List.of(feed)),
                            pace,
                            settings.notes()));
            prepared.add(new ProductFeed(listing, saved.get(listing.symbol()), settings, pace, venue));
        }
        lookUp(
                prepared.stream()
                        .filter(feed -> !saved.containsKey(feed.listing().symbol()))
                        .toList(),
                settings);
        return prepared;
    }

    private void lookUp(List<ProductFeed> unknown, FeedSettings settings) throws InterruptedException {
        if (!unknown.isEmpty()) {
            settings.notes().accept("Fetching the history of " + Plural.count(unknown.size(), "new instrument") + ".");
        }
        try {
            for (int found = 0; found < unknown.size(); found++) {
                lookingUp = "Looking up the instruments: " + found + " of " + unknown.size();
                unknown.get(found).lookUp();
            }
        } finally {
            lookingUp = null;
        }
    }

    private void pulse() throws InterruptedException {
        while (true) {
            Thread.sleep(pace.millis((double) FeedStatus.PULSE.toSeconds()));
            report(feeds);
        }
    }

    // One at a time, or an older status could follow a newer.
    private void report(Collection<ProductFeed> which) {
        synchronized (reporting) {
            outlet.report(which.stream().map(ProductFeed::status).toList());
        }
    }
}
