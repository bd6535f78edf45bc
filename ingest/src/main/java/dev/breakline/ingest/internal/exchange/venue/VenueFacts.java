package dev.breakline.ingest.internal.exchange.venue;

import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A venue's addresses, spelling and limits, from its documentation.
 *
 * @param spelling what its products look like; it admits nothing that has a meaning in a URL's query
 * @param example one of its products
 * @param spacing the least time between two REST calls
 * @param productSpacing the least between two about one product, and between any two once the venue has refused one
 * @param candleWidths those that are aligned to the epoch
 * @param candlesKept how many of the newest candles of a width can be had
 * @param elsewhere advice for a user whose region the venue blocks
 */
public record VenueFacts(
        String name,
        URI rest,
        URI socket,
        Pattern spelling,
        String example,
        Duration spacing,
        Duration productSpacing,
        List<Duration> candleWidths,
        int candlesAPage,
        int candlesKept,
        String elsewhere) {
    public static final int ALL_CANDLES = Integer.MAX_VALUE;

    static List<Duration> minutes(int... widths) {
        return Arrays.stream(widths).mapToObj(Duration::ofMinutes).toList();
    }
}
