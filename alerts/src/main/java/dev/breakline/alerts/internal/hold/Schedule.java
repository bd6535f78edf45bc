package dev.breakline.alerts.internal.hold;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say at which times of day a route is quiet, and sums up. */
public final class Schedule {

    @Option(
            names = "--quiet-hours",
            paramLabel = "FROM-UNTIL",
            converter = HoursConverter.class,
            description = "Such as 22:00-07:00, in --display-zone. Only what is CRITICAL passes then, and the rest is"
                    + " one summary at the end.")
    private @Nullable Hours quiet;

    @Option(
            names = "--digest",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Send a summary of the day's moves, turns and outages at this time, such as 08:00.")
    private @Nullable LocalTime digest;

    private record Hours(LocalTime from, LocalTime until) {}

    /** When the quiet hours end, if this time is in them. */
    Optional<Instant> quietUntil(Instant time, ZoneId zone) {
        if (quiet == null) {
            return Optional.empty();
        }
        LocalDate today = LocalDate.ofInstant(time, zone);
        for (LocalDate day : List.of(today.minusDays(1), today)) {
            Instant end = at(quiet.from.isBefore(quiet.until) ? day : day.plusDays(1), quiet.until, zone);
            if (!time.isBefore(at(day, quiet.from, zone)) && time.isBefore(end)) {
                return Optional.of(end);
            }
        }
        return Optional.empty();
    }

    /** When the first digest after this time is due, if there are digests. */
    Optional<Instant> digestAfter(Instant time, ZoneId zone) {
        if (digest == null) {
            return Optional.empty();
        }
        LocalDate today = LocalDate.ofInstant(time, zone);
        return Optional.of(at(at(today, digest, zone).isAfter(time) ? today : today.plusDays(1), digest, zone));
    }

    // A time that summer time skips comes an hour later, and one that comes twice counts the first time.
    private static Instant at(LocalDate day, LocalTime time, ZoneId zone) {
        return day.atTime(time).atZone(zone).toInstant();
    }

    static final class TimeConverter implements ITypeConverter<LocalTime> {

        @Override
        public LocalTime convert(String text) {
            try {
                return LocalTime.parse(text.strip(), DateTimeFormatter.ofPattern("H:mm", Locale.ROOT));
            } catch (DateTimeParseException e) {
                throw new TypeConversionException("'" + text + "' is not a time of day such as 08:00");
            }
        }
    }

    static final class HoursConverter implements ITypeConverter<Hours> {

        @Override
        public Hours convert(String text) {
            List<LocalTime> ends = Stream.of(text.split("-", -1))
                    .map(new TimeConverter()::convert)
                    .toList();
            if (ends.size() != 2 || ends.get(0).equals(ends.get(1))) {
                throw new TypeConversionException("'" + text + "' is not two different times such as 22:00-07:00");
            }
            return new Hours(ends.get(0), ends.get(1));
        }
    }
}
