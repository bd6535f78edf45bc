package dev.breakline.core.internal.grid;

import dev.breakline.core.internal.common.Durations;
import dev.breakline.core.internal.common.Micros;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;

/**
 * The width of a bar: a duration, or calendar months.
 *
 * @param micros the duration; for months the shortest, so that the step to the next bar always counts as a whole one
 * @param months 0 for a duration
 */
public record BarWidth(long micros, int months) implements Serializable {
    /** The Gregorian mean. */
    public static final long MEAN_MONTH = 2_629_746 * Micros.SECOND;

    public static final long DAY = 86_400 * Micros.SECOND;

    public static BarWidth of(long micros) {
        return new BarWidth(micros, 0);
    }

    public static BarWidth ofMonths(int months) {
        return new BarWidth(months * 28L * DAY, months);
    }

    /** 0 unless the width is whole days. */
    long days() {
        return months == 0 && micros % DAY == 0 ? micros / DAY : 0;
    }

    @Override
    public String toString() {
        return months > 0 ? months + "mo" : Durations.spell(micros);
    }

    /** Reads a duration, or months such as 1mo. */
    public static final class Spelling implements ITypeConverter<BarWidth> {
        private static final Pattern MONTHS = Pattern.compile("([1-9]\\d{0,2}) ?mo");

        @Override
        public BarWidth convert(String text) {
            Matcher months = MONTHS.matcher(text);
            return months.matches()
                    ? ofMonths(Integer.parseInt(months.group(1)))
                    : of(Micros.of(new Durations().convert(text)));
        }
    }
}
