package dev.breakline.analytics.moves;

import dev.breakline.analytics.breaks.BreakSeverity;
import java.util.OptionalDouble;

/**
 * A move to report, which ends at the close of the bar just given. Times are starts of bars, in microseconds since the
 * epoch.
 *
 * @param firstReported the bar that gave this move's first event, which names the move as it grows
 * @param update how many events the move has had before this one
 * @param time the move's first bar
 * @param bars how many bars it took
 * @param before the close before its first bar
 * @param price the close of its last bar
 * @param isRatio whether its size is {@code price / before}, and not {@code price - before}
 * @param onceInDays how often this series gives an event so great, in days on which it trades
 * @param rarity that time over the time between events that the settings ask for. It is under 1 only for a move that
 *     is reported because of its percentage
 * @param volumeRatio the move's volume over what is usual for those hours, if that is known
 */
public record MoveEvent(
        long firstReported,
        int update,
        long time,
        int bars,
        double before,
        double price,
        boolean isRatio,
        double onceInDays,
        double rarity,
        OptionalDouble volumeRatio) {
    /** Grades the move: a warning is 5 times rarer than the settings ask, and a critical one 25 times. */
    public BreakSeverity severity() {
        return rarity >= Rarity.CRITICAL
                ? BreakSeverity.CRITICAL
                : rarity >= Rarity.WARNING ? BreakSeverity.WARNING : BreakSeverity.NOTICE;
    }
}
