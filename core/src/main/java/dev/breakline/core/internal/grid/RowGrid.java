package dev.breakline.core.internal.grid;

import dev.breakline.core.internal.common.Micros;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAdjusters;
import org.jspecify.annotations.Nullable;

/** Rows that are bars already: each starts at its own time. {@code market} lends only its zone and session. */
record RowGrid(BarWidth barWidth, BarGrid market) implements BarGrid {
    @Override
    public @Nullable TradingDays days() {
        return market.days();
    }

    @Override
    public long startOf(long time) {
        return time;
    }

    @Override
    public long endOf(long time) {
        TradingDays days = days();
        if (barWidth.months() == 0 && (days == null || barWidth.days() == 0)) {
            return time + width();
        }
        ZonedDateTime start = Micros.toInstant(time).atZone(days == null ? ZoneOffset.UTC : days.zone());
        ZonedDateTime end = start.plusMonths(barWidth.months()).plusDays(barWidth.days());
        boolean byMonthEnds = barWidth.months() > 0 && start.plusDays(1).getDayOfMonth() == 1;
        return Micros.of((byMonthEnds ? end.with(TemporalAdjusters.lastDayOfMonth()) : end).toInstant());
    }

    /** The time of a daily row is only its date. */
    @Override
    public boolean isOpen(long time) {
        return width() >= BarWidth.DAY || market.isOpen(time);
    }

    @Override
    public String toString() {
        return barWidth + ", one a row";
    }
}
