package dev.breakline.ingest.internal.value;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.common.UsageException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the text of a time into microseconds since the epoch. It holds no state, so threads may share it. */
public final class TimeParser {
    /** The result for text that is no time. */
    public static final long INVALID = Long.MIN_VALUE;

    /** The format of a spreadsheet's count of days. */
    public static final String SERIAL_DAYS = "excel";

    /** The same in a workbook that counts from 1904, as those of old Macs do. */
    public static final String SERIAL_DAYS_1904 = "excel1904";

    /** The format of a year alone, perhaps with a fraction. */
    public static final String YEARS = "years";

    public static final long DAY = 86_400_000_000L;

    private static final Pattern INTERVAL =
            Pattern.compile("(.{6,}?)(?: [-–—~] | to | bis |/(?=\\d{4}-\\d\\d-))[\\p{L}, ]{0,12}\\d.{3,}");
    private static final int DAYS_FROM_1900_TO_1904 = 1_462;
    private static final int SERIAL_DAY_OF_1970 = 25_569;
    private static final int LAST_SERIAL_DAY = 2_958_465;

    private final @Nullable ZoneId statedZone;
    private final ZoneId zone;
    private final DateOrder order;
    private final ToLongFunction<String> reader;

    /**
     * Makes a parser.
     *
     * @param zone the zone of times that name none; null for UTC
     * @param format one of {@link Epochs#UNITS}, {@link #SERIAL_DAYS}, {@link #YEARS} or a {@link TimePattern};
     *     null to judge each time by its looks
     * @throws UsageException if the format is none of those
     */
    public TimeParser(@Nullable ZoneId zone, DateOrder order, @Nullable String format) {
        this.statedZone = zone;
        this.zone = Objects.requireNonNullElse(zone, ZoneOffset.UTC);
        this.order = order;
        this.reader = format == null ? this::byLooks : reader(format);
    }

    /** The time, or {@link #INVALID}. A local time that a change of the clocks repeats is the earlier of the two. */
    public long parse(String text) {
        return text.isEmpty() || text.length() > InputLimits.VALUE_CHARS ? INVALID : reader.applyAsLong(text);
    }

    static long inZone(long localMicros, ZoneId zone) {
        if (zone instanceof ZoneOffset offset) {
            return localMicros - offset.getTotalSeconds() * 1_000_000L;
        }
        var local = LocalDateTime.ofEpochSecond(Math.floorDiv(localMicros, 1_000_000), 0, ZoneOffset.UTC);
        return inZone(localMicros, zone.getRules().getOffset(local));
    }

    private ToLongFunction<String> reader(String format) {
        int unit = Epochs.UNITS.indexOf(format);
        if (unit >= 0) {
            return text -> Epochs.micros(text, number(text), unit);
        }
        if (format.equals(SERIAL_DAYS) || format.equals(SERIAL_DAYS_1904)) {
            int later = format.equals(SERIAL_DAYS) ? 0 : DAYS_FROM_1900_TO_1904;
            return text -> serialDays(number(text) + later);
        }
        if (format.equals(YEARS)) {
            return text -> years(number(text));
        }
        var pattern = new TimePattern(format);
        return text -> pattern.parse(text, zone);
    }

    private long byLooks(String text) {
        long time = IsoTimes.parse(text, zone);
        if (time != INVALID) {
            return time;
        }
        double count = text.indexOf(':') < 0 ? number(text) : Double.NaN;
        if (Double.isNaN(count) || looksLikeCalendar(text)) {
            time = SpelledTimes.parse(text, order, statedZone);
        }
        if (time == INVALID && Double.isNaN(count)) {
            return startOfInterval(text);
        }
        return time != INVALID || Double.isNaN(count) ? time : Epochs.micros(text, count, Epochs.likelyUnit(count));
    }

    // A period is known by its start, as a bar is.
    private long startOfInterval(String text) {
        Matcher interval = INTERVAL.matcher(text);
        return interval.matches() ? byLooks(interval.group(1)) : INVALID;
    }

    // The digits of yyyyMMdd, alone or with minutes, seconds or milliseconds.
    private static boolean looksLikeCalendar(String digits) {
        return switch (digits.length()) {
            case 8, 12, 14, 17 -> digits.startsWith("18") || digits.startsWith("19") || digits.startsWith("20");
            default -> false;
        };
    }

    private static double number(String text) {
        return Numbers.parse(text, DecimalMark.AUTO);
    }

    // Rounded to the millisecond, since a spreadsheet's fraction of a day is no finer.
    private long serialDays(double days) {
        return days >= 1 && days <= LAST_SERIAL_DAY
                ? inZone(Math.round((days - SERIAL_DAY_OF_1970) * 86_400_000) * 1000, zone)
                : INVALID;
    }

    private long years(double years) {
        if (!(years >= 1 && years < 10_000)) {
            return INVALID;
        }
        LocalDate start = LocalDate.of((int) years, 1, 1);
        return inZone((start.toEpochDay() + Math.round(years % 1 * start.lengthOfYear())) * DAY, zone);
    }
}
