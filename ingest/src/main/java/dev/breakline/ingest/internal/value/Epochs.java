package dev.breakline.ingest.internal.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** Times written as a count of seconds, milliseconds, microseconds or nanoseconds since 1970. */
public final class Epochs {
    /** The units by name, each a thousandth of the one before. */
    public static final List<String> UNITS = List.of("seconds", "millis", "micros", "nanos");

    // With no unit given, a count must fall between 1973 and 2200, or as far before 1970: these ranges never overlap.
    private static final double FEWEST_SECONDS = 1e8;
    private static final double MOST_SECONDS = 7.3e9;
    private static final double YEAR_9999_SECONDS = 2.5e11;
    private static final int LONG_DIGITS = 19;
    private static final double[] PER_SECOND = {1, 1e3, 1e6, 1e9};

    private Epochs() {}

    /** The index in {@link #UNITS} of the only unit in which {@code count} is a likely time, or else -1. */
    public static int likelyUnit(double count) {
        for (int unit = 0; unit < PER_SECOND.length; unit++) {
            double seconds = Math.abs(count) / PER_SECOND[unit];
            if (seconds >= FEWEST_SECONDS && seconds < MOST_SECONDS) {
                return unit;
            }
        }
        return -1;
    }

    /** Converts a count that is written as {@code text} and is about {@code count}, with no loss of digits. */
    static long micros(String text, double count, int unit) {
        if (unit < 0 || !(Math.abs(count) / PER_SECOND[unit] < YEAR_9999_SECONDS)) {
            return TimeParser.INVALID;
        }
        if (isWhole(text)) {
            long whole = Long.parseLong(text);
            return unit == 3 ? whole / 1000 : whole * (long) (1e6 / PER_SECOND[unit]);
        }
        try {
            return new BigDecimal(text.replace(',', '.'))
                    .scaleByPowerOfTen(6 - 3 * unit)
                    .setScale(0, RoundingMode.FLOOR)
                    .longValue();
        } catch (NumberFormatException grouped) {
            return (long) (count * (1e6 / PER_SECOND[unit]));
        }
    }

    private static boolean isWhole(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return text.length() < LONG_DIGITS || (text.length() == LONG_DIGITS && text.charAt(0) < '9');
    }
}
