package dev.breakline.ingest.internal.value;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.Printable;
import dev.breakline.core.internal.common.UsageException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;

/** Times in a user's {@link DateTimeFormatter} pattern. A year or a month alone stands for its first day. */
final class TimePattern {
    /** A time with no field at its default, so that a pattern which loses a field reads it back differently. */
    private static final Instant PROBE = Instant.parse("2013-11-27T15:43:56.700Z");

    private final DateTimeFormatter formatter;
    private final boolean shortYear;

    TimePattern(String pattern) {
        String named = "the time format " + Printable.quote(pattern);
        shortYear = !pattern.contains("yyy") && !pattern.contains("uuu");
        try {
            formatter = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .parseDefaulting(ChronoField.ERA, 1)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
            if (!readsBackWhatItWrites()) {
                throw new UsageException(named + " does not give a whole time: yyyy is the year, MM the month, dd the"
                        + " day, HH the hour (hh needs a, for AM or PM), mm the minute and ss the second");
            }
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new UsageException(
                    named + " is not " + String.join(", ", Epochs.UNITS)
                            + ", excel, years or a pattern such as 'dd.MM.yyyy HH:mm'",
                    e);
        }
    }

    /** Microseconds since the epoch, or {@link TimeParser#INVALID}; {@code zone} is for a time that names none. */
    long parse(String text, ZoneId zone) {
        try {
            TemporalAccessor parts = formatter.parse(text);
            int year = parts.get(ChronoField.YEAR);
            LocalDate date = LocalDate.of(
                    shortYear && year > Dates.LAST_SHORT_YEAR ? year - 100 : year,
                    parts.isSupported(ChronoField.MONTH_OF_YEAR) ? parts.get(ChronoField.MONTH_OF_YEAR) : 1,
                    parts.isSupported(ChronoField.DAY_OF_MONTH) ? parts.get(ChronoField.DAY_OF_MONTH) : 1);
            // A 12-hour time without AM or PM has no time of day. It must fail here, and not be read as midnight.
            boolean hasClock =
                    parts.isSupported(ChronoField.MICRO_OF_DAY) || parts.isSupported(ChronoField.HOUR_OF_AMPM);
            long local = date.toEpochDay() * TimeParser.DAY + (hasClock ? parts.getLong(ChronoField.MICRO_OF_DAY) : 0);
            return year > 9999
                    ? TimeParser.INVALID
                    : TimeParser.inZone(local, Objects.requireNonNullElse(parts.query(TemporalQueries.zone()), zone));
        } catch (DateTimeException otherSpelling) {
            return TimeParser.INVALID;
        }
    }

    // In yyyy-mm-dd the mm is a minute, which would be dropped and leave every date in January.
    private boolean readsBackWhatItWrites() {
        String written = formatter.format(PROBE.atZone(ZoneOffset.UTC));
        long read = parse(written, ZoneOffset.UTC);
        return read != TimeParser.INVALID
                && formatter
                        .format(Micros.toInstant(read).atZone(ZoneOffset.UTC))
                        .equals(written);
    }
}
