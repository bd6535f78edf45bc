package dev.breakline.ingest.internal.message;

import org.jspecify.annotations.Nullable;

/**
 * One price from a message.
 *
 * @param symbol not blank, and within {@code InputLimits#SYMBOL_CHARS}
 * @param time microseconds since the epoch
 * @param price finite
 * @param size finite and not negative; 0 where unknown, and in a ticker, which only repeats a trade
 * @param open NaN unless the message is a bar, as are {@code high} and {@code low}
 * @param trade the trade that the message reports or repeats, if it gives its id
 */
public record ParsedTick(
        String symbol,
        long time,
        double price,
        double size,
        double open,
        double high,
        double low,
        @Nullable Identity trade) {
    /**
     * Identifies a trade, so that a reader can count it once when several messages report it.
     *
     * @param certain whether the id is named as a trade's; a plain "id" tells trades apart only with their times
     */
    public record Identity(String id, double size, boolean certain) {}
}
