package dev.breakline.core.internal.common;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Durations as traders write them: 250ms, 10s, 1m, 4h, 1d, 1w. */
public final class Durations implements ITypeConverter<Duration> {
    private static final Pattern SPELLING = Pattern.compile("(\\d{1,9}) ?([a-z]+)");
    private static final Duration LONGEST = Duration.ofDays(36_500);
    private static final List<Map.Entry<String, Duration>> UNITS = List.of(
            Map.entry("w", Duration.ofDays(7)),
            Map.entry("d", Duration.ofDays(1)),
            Map.entry("h", Duration.ofHours(1)),
            Map.entry("m", Duration.ofMinutes(1)),
            Map.entry("s", Duration.ofSeconds(1)),
            Map.entry("ms", Duration.ofMillis(1)));

    @Override
    public Duration convert(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        Matcher parts = SPELLING.matcher(text);
        return UNITS.stream()
                .filter(unit -> parts.matches() && unit.getKey().equals(parts.group(2)))
                .map(unit -> unit.getValue().multipliedBy(Long.parseLong(parts.group(1))))
                .filter(duration -> duration.compareTo(LONGEST) <= 0)
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(
                        "'" + text + "' is not a duration such as 250ms, 10s, 1m, 4h, 1d or 1w, of at most 100 years"));
    }

    public static String spell(long micros) {
        return spell(Duration.of(micros, ChronoUnit.MICROS));
    }

    /** Spells a duration in the largest unit that divides it. */
    public static String spell(Duration duration) {
        long millis = duration.toMillis();
        return UNITS.stream()
                .filter(unit -> millis != 0 && millis % unit.getValue().toMillis() == 0)
                .map(unit -> millis / unit.getValue().toMillis() + unit.getKey())
                .findFirst()
                .orElse("0");
    }
}
