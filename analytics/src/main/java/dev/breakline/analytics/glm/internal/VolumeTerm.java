package dev.breakline.analytics.glm.internal;

import dev.breakline.analytics.Term;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A candidate term for a bar's volume. Times are UTC. The day is cut into half-hours, not waves, because waves fitted
 * to a few trading hours swing wildly outside them.
 *
 * @param number a lag, the span of an average, a half-hour of the day from 0 or a day of the week from 1
 */
record VolumeTerm(Kind kind, int number) {
    /** The most distant single lag. */
    static final int LAGS = 5;

    /** The span of the longest average. */
    static final int MEMORY = 60;

    /** A saved model's weights are in this order. */
    static final List<VolumeTerm> ALL = Stream.of(
                    each(Kind.LAG, IntStream.rangeClosed(1, LAGS)),
                    each(Kind.AVERAGE, IntStream.of(15, MEMORY)),
                    each(Kind.DAY_BEFORE, IntStream.of(0)),
                    each(Kind.WEEK_BEFORE, IntStream.of(0)),
                    each(Kind.ON_THE_HALF_HOUR, IntStream.of(0)),
                    each(Kind.TIME_OF_DAY, IntStream.range(0, 48)),
                    each(Kind.WEEKDAY, IntStream.rangeClosed(1, 7)))
            .flatMap(terms -> terms)
            .toList();

    private static final long HALF_HOUR = TimeUnit.MINUTES.toMicros(30);
    private static final long DAY = TimeUnit.DAYS.toMicros(1);
    private static final long WEEK = 7 * DAY;

    enum Kind {
        LAG,
        AVERAGE,
        DAY_BEFORE,
        WEEK_BEFORE,
        ON_THE_HALF_HOUR,
        TIME_OF_DAY,
        WEEKDAY
    }

    /** Its value for a bar, from the bars before it. */
    double value(LogVolumes volumes, int bar) {
        long time = volumes.time(bar);
        return switch (kind) {
            case LAG -> volumes.at(bar - number);
            case AVERAGE -> volumes.averageBefore(bar, number);
            case DAY_BEFORE -> volumes.surpriseAt(time - DAY);
            case WEEK_BEFORE -> volumes.surpriseAt(time - WEEK);
            case ON_THE_HALF_HOUR -> Math.floorMod(time, HALF_HOUR) < volumes.barMicros() ? 1 : 0;
            case TIME_OF_DAY -> Math.floorMod(time, DAY) / HALF_HOUR == number ? 1 : 0;
            case WEEKDAY -> DayOfWeek.THURSDAY.plus(Math.floorDiv(time, DAY)).getValue() == number ? 1 : 0;
        };
    }

    /** How far apart the first and last bars with this term must be for it to count as having occurred twice. */
    long recurrence() {
        return switch (kind) {
            case TIME_OF_DAY -> DAY / 2;
            case WEEKDAY -> WEEK / 2;
            case ON_THE_HALF_HOUR -> 4 * HALF_HOUR;
            default -> 0;
        };
    }

    /** Whether it is made of the latest volumes. */
    boolean isLagged() {
        return kind == Kind.LAG || kind == Kind.AVERAGE;
    }

    /** Its share in the weight of the log volume so many bars back. */
    double shareOfLag(int lag) {
        if (kind == Kind.AVERAGE) {
            return lag <= number ? 1.0 / number : 0;
        }
        return kind == Kind.LAG && lag == number ? 1 : 0;
    }

    Term weighted(double weight) {
        return switch (kind) {
            case LAG -> new Term("ar", number, weight);
            case AVERAGE -> new Term("average", number, weight);
            case DAY_BEFORE -> new Term("day-before", 0, weight);
            case WEEK_BEFORE -> new Term("week-before", 0, weight);
            case ON_THE_HALF_HOUR -> new Term("on-the-half-hour", 0, weight);
            case TIME_OF_DAY ->
                new Term(LocalTime.MIDNIGHT.plusMinutes(30L * number).toString(), 0, weight);
            case WEEKDAY -> new Term(DayOfWeek.of(number).name().toLowerCase(Locale.ROOT), 0, weight);
        };
    }

    private static Stream<VolumeTerm> each(Kind kind, IntStream numbers) {
        return numbers.mapToObj(number -> new VolumeTerm(kind, number));
    }
}
