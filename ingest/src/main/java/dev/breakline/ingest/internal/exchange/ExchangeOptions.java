package dev.breakline.ingest.internal.exchange;

import dev.breakline.ingest.internal.exchange.venue.Venue;
import dev.breakline.ingest.internal.exchange.venue.VenueFacts;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The options of every command that talks to an exchange. */
public final class ExchangeOptions {
    @Option(
            names = "--exchange-url",
            paramLabel = "VENUE=URL",
            description = "Replaces a venue's REST address and, with ws for http, its websocket address;"
                    + " VENUE=URL,URL gives the two apart. HTTPS_PROXY and NO_PROXY are obeyed.")
    private Map<String, String> urls = new HashMap<>();

    /** Returns a client for each venue, through which all its products must go to keep within its rate limit. */
    Map<Venue, VenueClient> clients(Collection<Listing> listings, Pace pace) {
        urls.keySet().forEach(name -> Listing.venueNamed(name, "in --exchange-url, "));
        return listings.stream().map(Listing::venue).distinct().collect(Collectors.toMap(venue -> venue, venue -> {
            VenueFacts facts = venue.facts();
            return new VenueClient(venue, VenueRoute.of(facts, urls.get(facts.name()), System.getenv()), pace);
        }));
    }
}
