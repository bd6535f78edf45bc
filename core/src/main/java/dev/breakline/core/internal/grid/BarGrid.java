package dev.breakline.core.internal.grid;

import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a symbol's bars begin and end, in microseconds. A time between two bars, as at night, lies in a stretch that
 * has a start and an end like theirs. Equal grids give equal bars, and {@code toString} names a grid in saved state.
 */
public sealed interface BarGrid extends Serializable permits EvenGrid, CalendarGrid, RowGrid {
    /** Bars of one width, aligned to the epoch. */
    static BarGrid of(long width) {
        return new EvenGrid(width);
    }

    /** Bars by a market's clock, or aligned to the epoch where nothing speaks of a calendar. */
    static BarGrid of(BarWidth width, @Nullable ZoneId zone, @Nullable Session session) {
        if (zone == null && session == null && width.months() == 0) {
            return of(width.micros());
        }
        return new CalendarGrid(
                width,
                new TradingDays(
                        Objects.requireNonNullElse(zone, ZoneOffset.UTC).normalized(),
                        Objects.requireNonNullElse(session, Session.WHOLE_DAY)));
    }

    /** The grid of a file on this clock whose rows are bars already, and keep their own times. */
    default BarGrid ofRows(BarWidth rowWidth) {
        return new RowGrid(rowWidth, this);
    }

    default boolean isOfRows() {
        return this instanceof RowGrid;
    }

    BarWidth barWidth();

    /** The market's clock, unless the bars are aligned to the epoch. */
    @Nullable
    TradingDays days();

    /** A bar's usual length; for months, the shortest. */
    default long width() {
        return barWidth().micros();
    }

    /** The start of the bar that holds a time. */
    long startOf(long time);

    /** The end of the bar that holds a time, exclusive. */
    long endOf(long time);

    /** Whether a tick of this time counts, being within the session. */
    boolean isOpen(long time);

    /** Whether there are times outside the session. */
    default boolean closes() {
        TradingDays days = days();
        return days != null && !days.session().open().equals(days.session().close());
    }

    /** Every bar starts and ends at a multiple of this, so that a candle that divides it lies within one bar. */
    default long grain() {
        return width();
    }

    /** The mean time from one bar's start to the next, nights included. */
    default long spacing() {
        return width();
    }

    /** The first start that is not before the time. */
    default long nextStart(long time) {
        return startOf(time) == time ? time : endOf(time);
    }
}
