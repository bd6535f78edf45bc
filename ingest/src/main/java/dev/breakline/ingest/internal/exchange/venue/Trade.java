package dev.breakline.ingest.internal.exchange.venue;

/**
 * One trade on a venue.
 *
 * @param id one more than that of the product's trade before it
 * @param time microseconds since the epoch
 */
public record Trade(long id, long time, double price, double size) {
    /**
     * Whether it is a placeholder that only keeps the ids consecutive, as for a trade that the venue declared invalid.
     */
    public boolean isVoid() {
        return price == 0 && size == 0;
    }
}
