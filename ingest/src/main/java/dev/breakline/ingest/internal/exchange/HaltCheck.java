package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import java.time.Duration;
import java.util.Optional;

/** Asks whether a quiet product is still traded. A venue serves a delisted one's old trades as if nothing were wrong. */
final class HaltCheck {
    private static final long QUIET = Micros.of(Duration.ofMinutes(10));
    private static final double AGAIN_AFTER_SECONDS = 1_800;

    private final Listing listing;
    private final Venue.Rest rest;
    private final Pace pace;
    private long askAt;
    private Optional<String> halt = Optional.empty();

    HaltCheck(Listing listing, Venue.Rest rest, Pace pace) {
        this.listing = listing;
        this.rest = rest;
        this.pace = pace;
    }

    /** Whether {@link #ask} has something to do, given how long the product has not traded, in microseconds. */
    boolean isDue(long quietFor) {
        return quietFor > QUIET && System.currentTimeMillis() >= askAt;
    }

    void ask() throws InterruptedException {
        askAt = System.currentTimeMillis() + pace.millis(AGAIN_AFTER_SECONDS);
        halt = listing.venue().halt(rest, listing.product());
    }

    void traded() {
        halt = Optional.empty();
    }

    /** Why the product is not traded, in words, if it is not. */
    Optional<String> cause() {
        return halt.map(status -> listing.venue().facts().name() + " no longer trades it, and gives its status as "
                + Printable.quote(status));
    }
}
