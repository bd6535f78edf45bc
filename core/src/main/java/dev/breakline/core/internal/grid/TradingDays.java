package dev.breakline.core.internal.grid;

import dev.breakline.core.internal.common.Micros;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;

/** When each date's session opens and closes, in microseconds. Weekends and holidays are days without ticks. */
public record TradingDays(ZoneId zone, Session session) implements Serializable {
    /** How far the market's clock is ahead of UTC at a time. */
    public long offset(long time) {
        return zone.getRules().getOffset(Micros.toInstant(time)).getTotalSeconds() * Micros.SECOND;
    }

    /** The date of the last session to have opened by this time. */
    LocalDate dateOf(long time) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(time + offset(time), BarWidth.DAY) + 1);
        while (open(date) > time) {
            date = date.minusDays(1);
        }
        return date;
    }

    long open(LocalDate date) {
        return afterOpen(date, 0);
    }

    long close(LocalDate date) {
        return afterOpen(date, Micros.of(session.length()));
    }

    /**
     * The moment at which the local time is the open plus this much. If summer time skips that local time, the moment
     * of the skip.
     */
    long afterOpen(LocalDate date, long micros) {
        LocalDateTime shown = session.opening(date).plus(micros, ChronoUnit.MICROS);
        ZoneOffsetTransition change = zone.getRules().getTransition(shown);
        return Micros.of(
                change != null && change.isGap()
                        ? change.getInstant()
                        : shown.atZone(zone).toInstant());
    }

    public String zoneName() {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    @Override
    public String toString() {
        return zoneName() + (session.equals(Session.WHOLE_DAY) ? "" : ", " + session);
    }
}
