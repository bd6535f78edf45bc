package dev.breakline.ingest.internal.value;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A date, then perhaps a time of day, then perhaps a zone, in any of the usual local spellings. */
final class SpelledTimes {
    private static final String NONE = "((?!))?";
    private static final String HALF = "([AaPp])\\.? ?[Mm]\\.?(?![A-Za-z])";
    // The groups are date, hour, minute, second, fraction, half of the day and the rest; NONE keeps a group's place.
    private static final List<Pattern> SPELLINGS = Stream.of(
                    "(.*?\\D)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,:](\\d{1,12}))?)?(?: ?" + HALF + ")?(?: Uhr)?(.*)",
                    "((?:1[89]|20)\\d{6})[ T_-]?(\\d\\d)(\\d\\d)(?:(\\d\\d)(?:[ .]?(\\d{3,9}))?)?" + NONE + "(\\D.*|)",
                    "(.{6,}[ T])(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d)(?:[.,](\\d{1,9}))?(?: ?" + HALF + ")?(\\D.*|)",
                    "(.{6,}[ T])(\\d\\d?)" + NONE.repeat(3) + "[ -]?" + HALF + "(.*)")
            .map(Pattern::compile)
            .toList();
    private static final Pattern BEFORE_CLOCK = Pattern.compile("(?:(?<=\\d)[TD]|[ ,_:-]+)$");
    private static final Pattern YEAR_LAST = Pattern.compile("(?:(.*) )?(\\d{4})");
    private static final int LONGEST = 100;

    private SpelledTimes() {}

    /** Microseconds since the epoch, or {@link TimeParser#INVALID}. */
    static long parse(String spelled, DateOrder order, @Nullable ZoneId stated) {
        if (spelled.length() > LONGEST) {
            return TimeParser.INVALID;
        }
        String text = Normalizer.normalize(spelled, Normalizer.Form.NFKC)
                .replace('−', '-')
                .strip();
        for (Pattern spelling : SPELLINGS) {
            Matcher parts = spelling.matcher(text);
            long time = parts.matches() ? withClock(parts, order, stated) : TimeParser.INVALID;
            if (time != TimeParser.INVALID) {
                return time;
            }
        }
        return at(Dates.parse(text, order), 0, Objects.requireNonNullElse(stated, ZoneOffset.UTC));
    }

    private static long withClock(Matcher parts, DateOrder order, @Nullable ZoneId stated) {
        String date = BEFORE_CLOCK.matcher(parts.group(1)).replaceFirst("");
        String zone = parts.group(7).strip();
        Matcher yearLast = YEAR_LAST.matcher(zone);
        if (yearLast.matches()) {
            date += " " + yearLast.group(2);
            zone = Objects.toString(yearLast.group(1), "");
        }
        return at(
                Dates.parse(date, order),
                microOfDay(parts),
                zone.isEmpty() ? Objects.requireNonNullElse(stated, ZoneOffset.UTC) : Zones.parse(zone, stated));
    }

    private static long at(@Nullable LocalDate date, long microOfDay, @Nullable ZoneId zone) {
        if (date == null || microOfDay < 0 || zone == null) {
            return TimeParser.INVALID;
        }
        return TimeParser.inZone(date.toEpochDay() * TimeParser.DAY + microOfDay, zone);
    }

    private static long microOfDay(Matcher parts) {
        int hour = Zones.number(parts, 2);
        int minute = Zones.number(parts, 3);
        int second = Zones.number(parts, 4);
        String half = parts.group(6);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        String fraction = (Objects.toString(parts.group(5), "") + "000000").substring(0, 6);
        long micros = (3600L * hour + 60L * minute + second) * 1_000_000 + Integer.parseInt(fraction);
        // A leap second and 24:00 run over into what follows.
        return minute < 60 && second <= 60 && micros <= TimeParser.DAY ? micros : -1;
    }
}
