package dev.breakline.core.internal.grid;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.common.UsageException;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Bars by a market's own clock: they start at the open, on Monday or on the first, and none outlasts a close. */
final class CalendarGrid implements BarGrid {
    private static final long serialVersionUID = 1L;
    private static final long HOUR = BarWidth.DAY / 24;
    private static final LocalDate A_MONDAY = LocalDate.of(1970, 1, 5);

    private final BarWidth width;
    private final TradingDays days;

    /**
     * The last answer, which serves nearly every tick without the calendar. It is immutable, so threads need no lock.
     */
    private transient @Nullable Stretch latest;

    /** Times from {@code from} and before {@code to}, which all have the same answers. */
    private record Stretch(long from, long to, long barStart, long barEnd, boolean open) {
        Stretch(long from, long to, boolean open) {
            this(from, to, from, to, open);
        }
    }

    CalendarGrid(BarWidth width, TradingDays days) {
        if (width.micros() > BarWidth.DAY && width.micros() % BarWidth.DAY != 0) {
            throw new UsageException("with --bar-zone or --session, a bar over a day must be whole days, not " + width);
        }
        this.width = width;
        this.days = days;
    }

    @Override
    public BarWidth barWidth() {
        return width;
    }

    @Override
    public TradingDays days() {
        return days;
    }

    @Override
    public long startOf(long time) {
        return around(time).barStart;
    }

    @Override
    public long endOf(long time) {
        return around(time).barEnd;
    }

    @Override
    public boolean isOpen(long time) {
        return around(time).open;
    }

    /**
     * The zone's offset changes over the years, so this samples one day in each quarter for which exchanges have
     * candles.
     */
    @Override
    public long grain() {
        return LocalDate.of(2009, 1, 1)
                .datesUntil(LocalDate.of(2050, 1, 1), Period.ofMonths(3))
                .flatMapToLong(date -> LongStream.of(days.open(date), days.close(date), BarWidth.DAY))
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.valueOf(width.micros()), BigInteger::gcd)
                .longValue();
    }

    @Override
    public long spacing() {
        if (width.micros() >= BarWidth.DAY) {
            return width.months() > 0 ? width.months() * BarWidth.MEAN_MONTH : width.micros();
        }
        return BarWidth.DAY / -Math.floorDiv(-Micros.of(days.session().length()), width.micros());
    }

    private Stretch around(long time) {
        Stretch known = latest;
        if (known == null || time < known.from || time >= known.to) {
            known = find(time);
            latest = known;
        }
        return known;
    }

    private Stretch find(long time) {
        LocalDate date = days.dateOf(time);
        long close = days.close(date);
        Stretch part = time < close
                ? new Stretch(days.open(date), close, true)
                : new Stretch(close, days.open(date.plusDays(1)), false);
        if (width.micros() >= BarWidth.DAY) {
            return inWholeDays(date, part);
        }
        return part.open ? inSession(date, part, time) : part;
    }

    private Stretch inSession(LocalDate date, Stretch session, long time) {
        long bar = (time - session.from) / width.micros();
        while (boundary(date, session, bar) > time) {
            bar--;
        }
        while (boundary(date, session, bar + 1) <= time) {
            bar++;
        }
        return new Stretch(boundary(date, session, bar), Math.min(boundary(date, session, bar + 1), session.to), true);
    }

    /** When the clocks change, short bars keep their length, and those over an hour their times of day. */
    private long boundary(LocalDate date, Stretch session, long bar) {
        long elapsed = bar * width.micros();
        return width.micros() <= HOUR ? session.from + elapsed : days.afterOpen(date, elapsed);
    }

    private Stretch inWholeDays(LocalDate date, Stretch part) {
        ChronoUnit unit = width.months() > 0 ? ChronoUnit.MONTHS : ChronoUnit.DAYS;
        long length = width.months() > 0 ? width.months() : width.days();
        LocalDate origin = width.months() > 0 ? LocalDate.EPOCH : A_MONDAY;
        long since = unit.between(origin, width.months() > 0 ? date.withDayOfMonth(1) : date);
        LocalDate first = origin.plus(since - Math.floorMod(since, length), unit);
        long end = days.close(first.plus(length, unit).minusDays(1));
        return part.from < end ? new Stretch(part.from, part.to, days.open(first), end, part.open) : part;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CalendarGrid grid && width.equals(grid.width) && days.equals(grid.days);
    }

    @Override
    public int hashCode() {
        return Objects.hash(width, days);
    }

    @Override
    public String toString() {
        return width + " in " + days;
    }
}
