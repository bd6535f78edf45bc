package dev.breakline.core.internal.tick;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.FeedWord.Standing;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What an exchange's feed says of one symbol, every few seconds. It travels as JSON, and a reader passes over fields
 * that it does not know. Times are microseconds since the epoch.
 *
 * @param feeder the command that runs the feed
 * @param time when the feed said this, by its own clock
 * @param completeThrough every trade before this is on the ticks topic
 * @param outage why the feed is down, if it is
 * @param place where the feed resumes, once it has sent anything
 * @param retired whether the symbol is no longer fed, so that nobody should wait for it
 */
public record FeedStatus(
        String symbol,
        String feeder,
        long time,
        long completeThrough,
        Downloads history,
        @Nullable Outage outage,
        @Nullable FeedPlace place,
        boolean retired) {
    /** How often a feed says this. */
    public static final Duration PULSE = Duration.ofSeconds(2);

    /** A feed that has said nothing for this long is taken to be gone for good. */
    public static final Duration GIVEN_UP_AFTER = Duration.ofDays(1);

    /** A time without trades from the venue, and its cause in words. */
    public record Outage(long since, String cause) {}

    /** When the feed was last known to be up. */
    public long upAt() {
        return outage == null ? time : outage.since();
    }

    /** Whether the feed is downloading history. A request or two that the exchange refuses do not end a download. */
    public boolean downloading() {
        return completeThrough < history.until() && !retired && time - upAt() < 30 * Micros.SECOND;
    }

    /** The part of the status that the job needs. */
    public Arrival.FeedWord word() {
        return new Arrival.FeedWord(symbol, completeThrough, retired, standing());
    }

    // A short outage is soon repaired, so the feed still counts as working.
    private Standing standing() {
        if (downloading()) {
            return Standing.DOWNLOADING;
        }
        return time - upAt() < 5 * Micros.SECOND ? Standing.UP : Standing.DOWN;
    }

    public FeedStatus resumingAt(FeedPlace later) {
        return new FeedStatus(symbol, feeder, time, completeThrough, history, outage, later, retired);
    }

    public FeedStatus retire() {
        return new FeedStatus(symbol, feeder, time, completeThrough, history, outage, place, true);
    }
}
