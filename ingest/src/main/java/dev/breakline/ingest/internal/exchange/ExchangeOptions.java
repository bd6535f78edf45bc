package dev.breakline.ingest.internal.exchange;

import dev.breakline.ingest.internal.exchange.venue.Venue;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Option;

/** The options of every command that talks to an exchange. */
public final class ExchangeOptions {
    @Option(
            names = "--exchange-url",
            paramLabel = "VENUE=URL",
            description = "Replaces a venue's REST address and, with ws for http, its websocket address;"
                    + " VENUE=URL,URL gives the two apart. HTTPS_PROXY and NO_PROXY are obeyed.")
    private Map<String, String> urls = new HashMap<>();

    /** Makes a venue's client. All its products must go through one, to keep within its rate limit. */
    Function<Venue, VenueClient> clients(Pace pace) {
        urls.keySet().forEach(name -> Listing.venueNamed(name, "in --exchange-url, "));
        return venue -> new VenueClient(
                venue, VenueRoute.of(venue.facts(), urls.get(venue.facts().name()), System.getenv()), pace);
    }
}
