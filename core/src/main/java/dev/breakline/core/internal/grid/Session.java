package dev.breakline.core.internal.grid;

import java.io.Serializable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The hours in which a market trades, by its own clock. A close that is not after the open is on the next day. */
public record Session(LocalTime open, LocalTime close) implements Serializable {
    public static final Session WHOLE_DAY = new Session(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT);

    Duration length() {
        return Duration.between(open, close).plusDays(close.isAfter(open) ? 0 : 1);
    }

    /** A session belongs to the date of its middle, so that one from Sunday at 17:00 is Monday's. */
    LocalDateTime opening(LocalDate date) {
        boolean onTheEve = open.plus(length().dividedBy(2)).isBefore(open);
        return date.minusDays(onTheEve ? 1 : 0).atTime(open);
    }

    @Override
    public String toString() {
        return open + "-" + close;
    }

    /** Reads the likes of 09:30-16:00. */
    public static final class Parser implements ITypeConverter<Session> {
        private static final String TIME = "((?:[01]?\\d|2[0-3]):[0-5]\\d|24:00)";
        private static final Pattern HOURS = Pattern.compile(TIME + " ?- ?" + TIME);

        @Override
        public Session convert(String text) {
            Matcher hours = HOURS.matcher(text);
            if (!hours.matches()) {
                throw new TypeConversionException("'" + text + "' is not a session such as 09:30-16:00 or 17:00-17:00");
            }
            return new Session(time(hours.group(1)), time(hours.group(2)));
        }

        private static LocalTime time(String text) {
            String[] parts = text.split(":", 2);
            return LocalTime.of(Integer.parseInt(parts[0]) % 24, Integer.parseInt(parts[1]));
        }
    }
}
