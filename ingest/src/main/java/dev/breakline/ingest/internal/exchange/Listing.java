package dev.breakline.ingest.internal.exchange;

import dev.breakline.core.internal.common.Causes;
import dev.breakline.core.internal.common.FailureException;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import dev.breakline.core.internal.tick.Symbols;
import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueException;
import dev.breakline.ingest.internal.exchange.venue.VenueFacts;
import java.io.File;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An instrument: a product on a venue, written {@code VENUE:PRODUCT} in the venue's own spelling. */
public record Listing(Venue venue, String product) {
    private static final Pattern SHAPE = Pattern.compile("([A-Za-z]{2,}):(.*)");

    /**
     * Reads a command's argument, unless it names a file, which always wins.
     *
     * @throws UsageException if it has an instrument's shape, but no venue could know it
     */
    public static Optional<Listing> parse(String argument) {
        Matcher parts = SHAPE.matcher(argument);
        if (!parts.matches() || parts.group(2).startsWith("/") || new File(argument).exists()) {
            return Optional.empty();
        }
        var listing = new Listing(
                venueNamed(parts.group(1), Printable.quote(argument) + " is no file, and "), parts.group(2));
        if (!listing.venue.facts().spelling().matcher(listing.product).matches() || Symbols.flaw(argument) != null) {
            throw listing.unknown();
        }
        return Optional.of(listing);
    }

    static Venue venueNamed(String name, String context) {
        return Venue.ALL.stream()
                .filter(venue -> venue.facts().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new UsageException(context + Printable.quote(name) + " is no venue; there are "
                        + Venue.ALL.stream().map(venue -> venue.facts().name()).collect(Collectors.joining(", "))));
    }

    public String symbol() {
        return venue.facts().name() + ":" + product;
    }

    /** The error with which a command ends when the venue fails for this instrument. */
    RuntimeException failure(VenueException cause) {
        return cause.remedy() == VenueException.Remedy.NAME_ANOTHER_PRODUCT
                ? unknown()
                : new FailureException(Causes.firstLine(cause), cause);
    }

    private UsageException unknown() {
        VenueFacts facts = venue.facts();
        return new UsageException("%s has no product %s; use its own spelling, as in %1$s:%s"
                .formatted(facts.name(), Printable.quote(product), facts.example()));
    }
}
