package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.tick.Downloads;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.core.internal.tick.FeedStatus;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueException;
import dev.breakline.schemas.Tick;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Follows one product, on a thread of its own. A trade from the websocket goes out only if its id is the next one;
 * whatever is missing before it is fetched by REST first. So every fault of a websocket has the same repair.
 */
final class ProductFeed {
    /** After a longer absence candles fill the gap, and what happened in it counts as missed. */
    private static final long LONG_ABSENCE = Micros.of(Duration.ofMinutes(10));
    /** REST may not show the newest trades yet. */
    private static final double REST_LAG_SECONDS = 3;

    private static final double PATIENCE_SECONDS = 3;
    /** Any more are dropped, and fetched when their turn comes. */
    private static final int MOST_WAITING = 20_000;

    /** The websocket's word that the product's newest trade has this id at this time, with the trade if it is news. */
    private record Word(long lastId, long time, @Nullable Trade trade) {}

    /** What a product's feed needs from the rest of the feed. */
    interface Host {
        /** How long a product may be quiet before REST is asked whether it really is. */
        long auditMillis();

        void send(Tick tick, FeedPlace place);

        /** Publishes the product's status before returning. */
        void report(ProductFeed feed);

        void doubtSocket();
    }

    private final Listing listing;
    private final FeedSettings settings;
    private final Pace pace;
    private final Host host;
    private final Venue.Rest rest;
    private final ProductTape tape;
    private final Backfill backfill;
    private final BlockingQueue<Word> words = new LinkedBlockingQueue<>(MOST_WAITING);
    private final NavigableMap<Long, Trade> early = new TreeMap<>();

    private volatile long completeThrough;
    private volatile Downloads history;
    private volatile long downloadingFrom = -1;
    private volatile FeedStatus.@Nullable Outage outage;
    /** Until its first download is done, a new instrument, or one that was dropped and is back, has missed nothing. */
    private boolean newcomer;

    private long announcedId;
    private long upAt;
    private long provenAt;
    private long askAt;
    private int fruitlessAsks;
    private int findsUnannounced;

    ProductFeed(
            Listing listing,
            @Nullable FeedStatus saved,
            VenueClient client,
            FeedSettings settings,
            Pace pace,
            Host host) {
        this.listing = listing;
        this.settings = settings;
        this.pace = pace;
        this.host = host;
        rest = client.patientFor(PATIENCE_SECONDS);
        BarGrid bars = settings.bars().apply(listing.symbol());
        FeedPlace place = Objects.requireNonNullElse(saved == null ? null : saved.place(), FeedPlace.before(0));
        tape = new ProductTape(listing, rest, bars, place, this::send);
        backfill = new Backfill(listing, bars, settings.notes());
        completeThrough = saved == null ? 0 : saved.completeThrough();
        history = (saved == null ? Downloads.NONE : saved.history())
                .partOf(settings.series().apply(listing.symbol()), now());
        outage = new FeedStatus.Outage(now(), "it has not connected yet");
        newcomer = saved == null || saved.retired() || isNew(place);
        provenAt = Micros.toMillis(completeThrough);
        if (newcomer || wasAway()) {
            markDownload(settled());
        }
    }

    /** Makes sure that the venue answers and knows the product. */
    void verify() throws InterruptedException {
        try {
            ProductTape.newestTrade(listing, rest);
        } catch (VenueException e) {
            throw listing.failure(e);
        }
    }

    void onTrade(Trade trade) {
        words.offer(new Word(trade.id(), trade.time(), trade));
    }

    void onHeartbeat(long lastId, long time) {
        words.offer(new Word(lastId, time, null));
    }

    /** Runs until interrupted. */
    void run() throws InterruptedException {
        while (true) {
            List<Word> heard = new ArrayList<>();
            Optional.ofNullable(words.poll(pace.millis(0.25), TimeUnit.MILLISECONDS))
                    .ifPresent(heard::add);
            words.drainTo(heard);
            if (wasAway()) {
                announceDownload(settled());
            }
            heard.forEach(this::hear);
            long clock = System.currentTimeMillis();
            if (clock >= askAt && (isBehind() || clock - provenAt >= host.auditMillis())) {
                ask();
            }
        }
    }

    FeedStatus status() {
        FeedPlace place = tape.place();
        return new FeedStatus(
                listing.symbol(),
                settings.feeder(),
                now(),
                completeThrough,
                history,
                outage,
                isNew(place) ? null : place,
                false);
    }

    /** The share of its history that has been sent, while that is being downloaded. */
    OptionalDouble downloaded() {
        long from = downloadingFrom;
        return from < 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(
                        1, (tape.place().time() - from) / (double) Math.max(1, history.until() - from)));
    }

    private void hear(Word word) {
        findsUnannounced = 0;
        announcedId = word.lastId();
        if (word.trade() != null) {
            early.put(word.lastId(), word.trade());
            if (early.size() > MOST_WAITING) {
                early.pollFirstEntry();
            }
        }
        sendEarly();
        if (tape.place().tradeId() == word.lastId()) {
            proven(word.time());
        }
    }

    private void sendEarly() {
        if (tape.place().atTrade()) {
            early.headMap(tape.place().tradeId(), true).clear();
            for (Trade next = takeNext(); next != null; next = takeNext()) {
                tape.send(next);
            }
        }
    }

    private @Nullable Trade takeNext() {
        return early.remove(tape.place().tradeId() + 1);
    }

    private boolean isBehind() {
        return announcedId > Math.max(0, tape.place().tradeId());
    }

    private void ask() throws InterruptedException {
        long settled = settled();
        try {
            Trade newest = ProductTape.newestTrade(listing, rest).orElse(null);
            if (newest != null) {
                catchUp(newest, settled);
            }
            sendEarly();
            if (!isBehind()) {
                proven(settled);
                return;
            }
        } catch (VenueException e) {
            down(Causes.firstLine(e));
        }
        askAt = System.currentTimeMillis() + pace.backoffMillis(++fruitlessAsks);
    }

    private void catchUp(Trade newest, long settled) throws InterruptedException {
        FeedPlace place = tape.place();
        if (newest.id() < place.tradeId() && newest.time() > place.time() + Micros.SECOND) {
            // The ids have begun anew, as after a relisting or at another --exchange-url.
            tape.skipTo(place.untouched());
            early.clear();
        }
        if (!tape.place().atTrade() || newest.time() - completeThrough > LONG_ABSENCE) {
            download(newest, settled);
        } else if (newest.id() > place.tradeId()) {
            tape.sendTrades(Long.MAX_VALUE, newest);
            // Once may be a race with the websocket.
            if (++findsUnannounced > 1) {
                host.doubtSocket();
            }
        }
        completeThrough = Math.max(completeThrough, newest.time());
    }

    private void download(Trade newest, long settled) throws InterruptedException {
        announceDownload(Math.max(settled, newest.time()));
        if (isNew(tape.place())) {
            backfill.begin(tape, settings.history(), newest);
        }
        downloadingFrom = tape.place().time();
        try {
            backfill.send(tape, newest);
        } finally {
            downloadingFrom = -1;
        }
    }

    private boolean wasAway() {
        return now() - Math.max(provenAt * Micros.MILLISECOND, history.until()) > LONG_ABSENCE;
    }

    // Whoever delivers events must know that these are old before the first of them is found.
    private void announceDownload(long until) {
        markDownload(until);
        host.report(this);
    }

    private void markDownload(long until) {
        history = history.and(
                new Downloads.Period(Math.max(completeThrough, tape.place().time()), until, !newcomer));
    }

    /** REST shows every trade before this time. */
    private long settled() {
        return now() - pace.millis(REST_LAG_SECONDS) * Micros.MILLISECOND;
    }

    private void proven(long through) {
        completeThrough = Math.max(completeThrough, through);
        provenAt = System.currentTimeMillis();
        newcomer = false;
        fruitlessAsks = 0;
        askAt = 0;
        up();
    }

    private void send(Tick tick, FeedPlace place) {
        host.send(tick, place);
        up();
    }

    private void up() {
        upAt = System.currentTimeMillis();
        outage = null;
    }

    private void down(String cause) {
        FeedStatus.Outage before = outage;
        if (before == null || !before.cause().equals(cause)) {
            settings.notes().accept(listing.symbol() + ": " + cause + ". Still trying.");
        }
        outage = new FeedStatus.Outage(before == null ? upAt * Micros.MILLISECOND : before.since(), cause);
    }

    private static boolean isNew(FeedPlace place) {
        return place.equals(FeedPlace.before(0));
    }

    private static long now() {
        return Micros.of(Instant.now());
    }
}
