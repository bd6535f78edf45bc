package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Workers;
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
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Follows one product, on a thread of its own. A trade from the websocket goes out only if its id is the next one;
 * whatever is missing before it is fetched by REST first. So every fault of a websocket has the same repair.
 */
final class ProductFeed implements AutoCloseable {
    /** A longer gap is filled from candles, and the events in it are marked as missed. */
    private static final long LONG_ABSENCE = Micros.of(Duration.ofMinutes(10));
    /** REST may not show the newest trades yet. */
    private static final double REST_LAG_SECONDS = 3;

    private static final double PATIENCE_SECONDS = 3;
    /** The least time between two REST checks at a bar's end, so that bars of a few seconds do not each cause one. */
    private static final double BAR_AUDIT_SECONDS = 10;
    /** The most websocket trades that are buffered. Any more are dropped, and later fetched by REST. */
    private static final int MOST_WAITING = 20_000;

    /**
     * A trade or a heartbeat from the websocket: the newest trade's id as of a time. In a heartbeat, {@code trade} is
     * null.
     */
    private record Word(long lastId, long time, @Nullable Trade trade) {}

    /** The newest trade by REST, if there is one. No later trade happened before the time {@code settled}. */
    private record Answer(@Nullable Trade newest, long settled) {}

    /** What a product's feed needs from the rest of the feed. */
    interface Host {
        Venue.Rest rest(String product, double patienceSeconds);

        /** How long a product may be quiet before REST is asked whether it really is. */
        long auditMillis();

        /** A download holds one of these permits. */
        Semaphore downloads();

        void send(Tick tick, FeedPlace place);

        /** Publishes the product's status before returning. */
        void report(ProductFeed feed);

        /** Reports that the websocket is missing trades of this product, so that it reconnects. */
        void doubtSocket(String product);
    }

    private final Listing listing;
    private final FeedSettings settings;
    private final Pace pace;
    private final Host host;
    private final BarGrid bars;
    private final HaltCheck halts;
    private final Workers workers = new Workers();
    private final ProductTape tape;
    private final Backfill backfill;
    private final BlockingQueue<Word> words = new LinkedBlockingQueue<>(MOST_WAITING);
    private final NavigableMap<Long, Trade> early = new TreeMap<>();

    private volatile long completeThrough;
    private volatile Downloads history;
    private volatile long lateness;
    private volatile long downloadingFrom = -1;
    private volatile FeedStatus.@Nullable Outage outage;
    /**
     * True for an instrument that is new or was added again, until it has caught up. Its history is not marked as
     * missed.
     */
    private boolean newcomer;

    private long announcedId;
    private @Nullable Answer lookedUp;
    /**
     * Whether the venue gave its newest trade and then failed. The outage then lasts until more than that call
     * succeeds.
     */
    private boolean failedMidway;

    private long askedAt;
    private long provenAt;
    private long askAt;
    private int fruitlessAsks;
    private int findsUnannounced;

    ProductFeed(Listing listing, @Nullable FeedStatus saved, FeedSettings settings, Pace pace, Host host) {
        this.listing = listing;
        this.settings = settings;
        this.pace = pace;
        this.host = host;
        Venue.Rest rest = host.rest(listing.product(), PATIENCE_SECONDS);
        halts = new HaltCheck(listing, rest, pace);
        bars = settings.bars().apply(listing.symbol());
        FeedPlace place = Objects.requireNonNullElse(saved == null ? null : saved.place(), FeedPlace.before(0));
        tape = new ProductTape(listing, rest, bars, place, this::send);
        backfill = new Backfill(listing, bars, settings.notes());
        completeThrough = saved == null ? 0 : saved.completeThrough();
        history = saved == null ? Downloads.NONE : saved.history();
        adopt(settings);
        newcomer = saved == null || saved.retired() || isNew(place);
        provenAt = Micros.toMillis(completeThrough);
        if (newcomer || wasAway()) {
            markDownload(settled());
        }
    }

    Listing listing() {
        return listing;
    }

    /** Takes up those of the job's settings that can change: the lateness, and the series that hold the symbol. */
    synchronized void adopt(FeedSettings latest) {
        lateness = latest.lateness().applyAsLong(listing.symbol());
        history = history.partOf(latest.series().apply(listing.symbol()), now());
    }

    /** Makes sure that the venue answers and knows the product. */
    void lookUp() throws InterruptedException {
        try {
            lookedUp = fetchNewest();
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

    void start() {
        workers.start("feed-" + listing.symbol(), this::run);
    }

    void check() {
        workers.check();
    }

    void interrupt() {
        workers.interrupt();
    }

    @Override
    public void close() {
        workers.close();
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

    /** The share of its download that has been sent, while it has one to do. */
    OptionalDouble downloaded() {
        long from = downloadingFrom;
        if (from < 0) {
            return status().downloading() ? OptionalDouble.of(0) : OptionalDouble.empty();
        }
        return OptionalDouble.of(Math.min(
                1, (tape.place().time() - from) / (double) Math.max(1, history.until() - from)));
    }

    private void run() throws InterruptedException {
        while (true) {
            if (System.currentTimeMillis() >= askAt
                    && (lookedUp != null || askedAt == 0 || isBehind() || isAuditDue())) {
                ask();
            } else if (outage == null || halts.cause().isPresent()) {
                checkHalt();
            }
            List<Word> heard = new ArrayList<>();
            Optional.ofNullable(words.poll(pace.millis(isBehind() || askAt > 0 ? 0.25 : 1), TimeUnit.MILLISECONDS))
                    .ifPresent(heard::add);
            words.drainTo(heard);
            if (wasAway()) {
                announceDownload(settled());
            }
            heard.forEach(this::hear);
        }
    }

    // The job keeps a bar open until the feed reports that all its trades were sent. So when a quiet product's bar
    // ends, REST is asked to confirm that nothing traded.
    private boolean isAuditDue() {
        long clock = System.currentTimeMillis();
        if (clock - provenAt >= host.auditMillis()) {
            return true;
        }
        long open = Math.max(0, completeThrough - lateness);
        return clock - askedAt >= pace.millis(BAR_AUDIT_SECONDS)
                && tape.place().time() >= bars.startOf(open)
                && settled() >= bars.endOf(open) + lateness;
    }

    private void checkHalt() throws InterruptedException {
        if (halts.isDue(completeThrough - tape.place().time())) {
            try {
                halts.ask();
            } catch (VenueException e) {
                return; // an outage shows when trades are asked for
            }
            up();
        }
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
        Answer answer = null;
        try {
            answer = lookedUp == null ? fetchNewest() : lookedUp;
            lookedUp = null;
            if (!failedMidway) {
                up(); // a download may now have to wait its turn
            }
            Trade newest = answer.newest();
            if (newest != null) {
                catchUp(newest, answer.settled());
            }
            sendEarly();
            if (!isBehind()) {
                proven(answer.settled());
                return;
            }
        } catch (VenueException e) {
            failedMidway |= answer != null;
            down(Causes.firstLine(e));
        }
        askAt = System.currentTimeMillis() + pace.backoffMillis(++fruitlessAsks);
    }

    private Answer fetchNewest() throws InterruptedException {
        boolean expectsTrades = askedAt == 0 || isBehind() || completeThrough < history.until();
        askedAt = System.currentTimeMillis();
        long settled = settled();
        return new Answer(
                tape.fetchNewest(expectsTrades ? Venue.TRADES_A_PAGE : 1).orElse(null), settled);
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
            // REST found trades that the websocket had not sent. Once may be a race, but twice in a row is a fault.
            if (++findsUnannounced > 1) {
                host.doubtSocket(listing.product());
            }
        }
        completeThrough = Math.max(completeThrough, newest.time());
    }

    private void download(Trade newest, long settled) throws InterruptedException {
        announceDownload(Math.max(settled, newest.time()));
        if (isNew(tape.place())) {
            backfill.begin(tape, settings.history(), newest);
        }
        host.downloads().acquire();
        try {
            downloadingFrom = tape.place().time();
            backfill.send(tape, newest);
        } finally {
            downloadingFrom = -1;
            host.downloads().release();
        }
    }

    private boolean wasAway() {
        return now() - Math.max(provenAt * Micros.MILLISECOND, history.until()) > LONG_ABSENCE;
    }

    // The download is announced before its first tick is sent, so that alerts know that the events found in it are old.
    private void announceDownload(long until) {
        markDownload(until);
        host.report(this);
    }

    private synchronized void markDownload(long until) {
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
        failedMidway = false;
        fruitlessAsks = 0;
        askAt = 0;
        up();
    }

    private void send(Tick tick, FeedPlace place) {
        host.send(tick, place);
        halts.traded();
        up();
    }

    private void up() {
        halts.cause().ifPresentOrElse(this::down, () -> outage = null);
    }

    // An outage is dated from the first failed call. Waiting for the rate limit, or a sleeping laptop, is not an
    // outage.
    private void down(String cause) {
        FeedStatus.Outage before = outage;
        if (before == null || !before.cause().equals(cause)) {
            settings.notes().accept(listing.symbol() + ": " + cause + ". Still trying.");
        }
        outage = new FeedStatus.Outage(before == null ? now() : before.since(), cause);
    }

    private static boolean isNew(FeedPlace place) {
        return place.equals(FeedPlace.before(0));
    }

    private static long now() {
        return Micros.of(Instant.now());
    }
}
