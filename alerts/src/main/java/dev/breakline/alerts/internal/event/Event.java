package dev.breakline.alerts.internal.event;

import dev.breakline.alerts.internal.words.FlashWords;
import dev.breakline.alerts.internal.words.MoveWords;
import dev.breakline.alerts.internal.words.Ranking;
import dev.breakline.alerts.internal.words.TurnWords;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashDirection;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Severity;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import org.apache.avro.specific.SpecificRecord;

/**
 * A flash, a move, a break or a turn, with what every stage needs to know of it.
 *
 * @param id which a flash shares with its verdict, and a move with its updates
 * @param key which only a repeat of the very same record shares
 * @param price at its detection
 * @param weight how it ranks among the events of its kind and severity
 */
public record Event(
        SpecificRecord record,
        EventKind kind,
        String id,
        String key,
        String symbol,
        boolean up,
        Severity severity,
        Instant time,
        Instant detectedAt,
        double price,
        double weight) {

    /** Moves come before all else, since only their severity says how far the price went. */
    public static final Comparator<Event> GREATEST_FIRST = Comparator.comparing(
                    (Event event) -> event.kind == EventKind.MOVES)
            .thenComparing(Event::severity)
            .thenComparing(Event::kind)
            .thenComparingDouble(Event::weight)
            .reversed()
            .thenComparing(Event::key);

    public static Event of(SpecificRecord record) {
        if (record instanceof Flash flash) {
            return of(flash);
        }
        if (record instanceof Move move) {
            return of(move);
        }
        return record instanceof Turn turn ? of(turn) : of((Break) record);
    }

    public Event with(Severity regraded) {
        return new Event(record, kind, id, key, symbol, up, regraded, time, detectedAt, price, weight);
    }

    public boolean isFlash(FlashStatus status) {
        return record instanceof Flash flash && flash.getStatus() == status;
    }

    /** Whether it is a worse alarm than all of these were; true if there are none. */
    public boolean outranks(Collection<Event> earlier) {
        return earlier.stream().allMatch(other -> other.severity.compareTo(severity) < 0);
    }

    private static Event of(Flash flash) {
        return new Event(
                flash,
                EventKind.FLASHES,
                flash.getId(),
                flash.getStatus() == FlashStatus.RAISED ? flash.getId() : flash.getId() + "." + flash.getStatus(),
                flash.getSymbol(),
                flash.getDirection() == FlashDirection.UP,
                FlashWords.severity(flash),
                flash.getTime(),
                flash.getDetectedAt(),
                flash.getPrice(),
                Math.abs(flash.getPrice() / flash.getBefore() - 1));
    }

    private static Event of(Move move) {
        return new Event(
                move,
                EventKind.MOVES,
                move.getId(),
                MoveWords.key(move),
                move.getSymbol(),
                move.getPrice() > move.getBefore(),
                Severity.valueOf(move.getSeverity().name()),
                move.getTime(),
                move.getDetectedAt(),
                move.getPrice(),
                move.getOnceInDays());
    }

    private static Event of(Break found) {
        return new Event(
                found,
                EventKind.BREAKS,
                found.getId(),
                found.getId(),
                found.getSymbol(),
                found.getDirection() == Direction.UP,
                found.getSeverity(),
                found.getTime(),
                found.getDetectedAt(),
                found.getPrice(),
                Ranking.weight(found));
    }

    private static Event of(Turn turn) {
        // Trends turn all the time, but a series that stops reverting is a danger to whoever trades on its mean.
        boolean lostReversion = turn.getKind() == TurnKind.REVERSION && !TurnWords.isUp(turn);
        return new Event(
                turn,
                EventKind.TURNS,
                turn.getId(),
                turn.getId(),
                turn.getSymbol(),
                TurnWords.isUp(turn),
                lostReversion ? Severity.WARNING : Severity.NOTICE,
                turn.getTime(),
                turn.getDetectedAt(),
                turn.getPrice(),
                Math.abs(turn.getPrice() / turn.getTurnPrice() - 1));
    }
}
