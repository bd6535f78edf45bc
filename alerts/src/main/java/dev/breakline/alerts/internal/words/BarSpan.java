package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Bar;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * How long a symbol's bars are, which its breaks do not say. It is learnt from the latest bars, in milliseconds.
 *
 * @param start of the latest bar
 * @param length of the latest bar
 * @param longest of the latest two, since a session's last bar may be cut short
 * @param daysInARow how many bars in a row began a day or more after the one before
 */
public record BarSpan(long start, long length, long longest, int daysInARow) {
    /** Before any bar. */
    public static final BarSpan UNKNOWN = new BarSpan(Long.MIN_VALUE, 0, 0, 0);

    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long DAY = 24 * HOUR;
    /** The day on which summer time begins. */
    private static final long SHORTEST_DAY = 23 * HOUR;

    private static final long SHORTEST_SESSION = 3 * HOUR;

    public BarSpan next(Bar bar) {
        return next(bar.getTime().toEpochMilli(), bar.getEnd().toEpochMilli());
    }

    public BarSpan next(long barStart, long barEnd) {
        boolean nextDay = length > 0 && barStart - start >= SHORTEST_DAY;
        long barLength = barEnd - barStart;
        return new BarSpan(barStart, barLength, Math.max(length, barLength), nextDay ? daysInARow + 1 : 0);
    }

    /** Whether a bar is a day, a day's session or longer, and so is named by a date alone. */
    public boolean isDaily() {
        return longest >= SHORTEST_DAY || (longest >= SHORTEST_SESSION && daysInARow >= 2);
    }

    /** Zero if unknown. */
    public Duration width() {
        if (isDaily()) {
            return Duration.ofDays(Math.max(1, (longest + DAY / 2) / DAY));
        }
        return Duration.ofMillis(longest);
    }

    /**
     * Add this to a daily bar's start, and the date in UTC is the date in its market, whatever the reader's zone.
     * Ninety minutes past the middle of the day gives the right date from Hawaii to New Zealand.
     */
    public long dateShift() {
        return Math.min(longest, DAY) / 2 + 3 * HOUR / 2;
    }

    /** The date of the daily bar that starts at this time; null for shorter bars, or a tick within one. */
    public @Nullable LocalDate dateFrom(Instant time) {
        return isDaily() && isOnTheHourOf(start, time) ? date(time) : null;
    }

    /** The same for the bar that ends at this time. */
    public @Nullable LocalDate dateUntil(Instant time) {
        return isDaily() && isOnTheHourOf(start + length, time) ? date(time.minusMillis(Math.min(longest, DAY))) : null;
    }

    /** The date of the bar that starts at this time, taking it to be daily. */
    public LocalDate date(Instant dayStart) {
        return LocalDate.ofInstant(dayStart.plusMillis(dateShift()), ZoneOffset.UTC);
    }

    private static boolean isOnTheHourOf(long known, Instant time) {
        return (time.toEpochMilli() - known) % HOUR == 0;
    }
}
