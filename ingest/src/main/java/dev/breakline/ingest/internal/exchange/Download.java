package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.grid.BarGrid;
import dev.breakline.core.internal.tick.FeedPlace;
import dev.breakline.ingest.internal.exchange.venue.Trade;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueException;
import dev.breakline.schemas.Tick;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** An instrument's history between two times, for a replay. */
public final class Download {
    private static final double FIRST_PATIENCE_SECONDS = 3;
    /** Long enough to wait out a rate limit or a firewall's block of some minutes, and not lose what was downloaded. */
    private static final double PATIENCE_SECONDS = 360;

    private final Map<Venue, VenueClient> clients = new HashMap<>();
    private final Map<Listing, Optional<Trade>> newestTrades = new LinkedHashMap<>();
    private final Consumer<String> notes;

    /** Asks for every product at once, so that a wrong one is named before anything is downloaded. */
    public Download(List<Listing> listings, ExchangeOptions options, Consumer<String> notes)
            throws InterruptedException {
        this(listings, options.clients(Pace.REAL), notes);
    }

    Download(List<Listing> listings, Function<Venue, VenueClient> newClient, Consumer<String> notes)
            throws InterruptedException {
        this.notes = notes;
        for (Listing listing : listings) {
            clients.computeIfAbsent(listing.venue(), newClient);
            try {
                newestTrades.put(listing, ProductTape.newestTrade(listing, rest(listing, FIRST_PATIENCE_SECONDS)));
            } catch (VenueException e) {
                throw listing.failure(e);
            }
        }
    }

    /** Gives the ticks from {@code from} and before {@code to} in order, and none of a bar that is still open. */
    public void read(Listing listing, BarGrid bars, long from, long to, Consumer<Tick> ticks)
            throws InterruptedException {
        Trade newest = Objects.requireNonNull(newestTrades.get(listing)).orElse(null);
        long start = Math.max(0, from);
        long end = Math.min(to, bars.startOf(Micros.of(Instant.now())));
        if (newest == null) {
            return;
        }
        var tape = new ProductTape(
                listing,
                rest(listing, PATIENCE_SECONDS),
                bars,
                FeedPlace.before(start),
                (tick, place) -> ticks.accept(tick));
        if (tape.candlesFrom().orElse(Long.MAX_VALUE) > start) {
            notes.accept("There are no candles of " + listing.symbol() + " for these bars as far back as "
                    + Micros.toInstant(start)
                    + ", so trades are downloaded, which is slower. Wider bars may have candles.");
        }
        try {
            tape.sendHistory(end, newest);
        } catch (VenueException e) {
            throw listing.failure(e);
        }
    }

    private Venue.Rest rest(Listing listing, double patienceSeconds) {
        return Objects.requireNonNull(clients.get(listing.venue())).patientFor(listing.product(), patienceSeconds);
    }
}
