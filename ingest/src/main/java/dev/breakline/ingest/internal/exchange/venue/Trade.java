package dev.breakline.ingest.internal.exchange.venue;

/**
 * One trade on a venue.
 *
 * @param id one more than that of the product's trade before it
 * @param time microseconds since the epoch
 */
public record Trade(long id, long time, double price, double size) {
    /** Whether it only holds its id's place, as one does that the venue has declared invalid. */
    public boolean isVoid() {
        return price == 0 && size == 0;
    }
}
