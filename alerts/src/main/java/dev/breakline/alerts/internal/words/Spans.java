package dev.breakline.alerts.internal.words;

import dev.breakline.core.internal.common.Plural;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** Lengths of time as people say them. */
public final class Spans {

    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.MONTHS, ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);

    /** A unit is used for a whole number, or from this many on: "a day" and "36 hours", but "2 days" for 50 hours. */
    private static final double FEWEST = 1.9;

    private Spans() {}

    /** "a minute", "90 minutes" or "9 hours". */
    public static String rough(Duration span) {
        for (ChronoUnit unit : UNITS) {
            double count = (double) span.toMillis() / unit.getDuration().toMillis();
            if ((count >= 1 && count == Math.rint(count))
                    || count >= FEWEST
                    || (unit == ChronoUnit.SECONDS && count > 1)) {
                return count(Math.round(count), unit);
            }
        }
        return "under a second";
    }

    /** For daily bars, whose sessions do not fill their days. */
    static Duration wholeDays(Duration span) {
        // The hour is that of a change to or from summer time.
        return Duration.ofDays(span.minusHours(1).minusNanos(1).toDays() + 1);
    }

    /** "an hour" or "5 minutes". */
    static String count(long count, ChronoUnit unit) {
        String one = StringUtils.chop(unit.name().toLowerCase(Locale.ROOT));
        return count == 1 ? (unit == ChronoUnit.HOURS ? "an " : "a ") + one : Plural.count(count, one);
    }
}
