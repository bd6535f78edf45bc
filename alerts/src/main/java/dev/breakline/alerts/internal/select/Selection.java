package dev.breakline.alerts.internal.select;

import dev.breakline.alerts.internal.event.Event;
import dev.breakline.alerts.internal.event.EventKind;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.FlashStatus;
import dev.breakline.schemas.MoveMeasure;
import dev.breakline.schemas.Scale;
import dev.breakline.schemas.Severity;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides which events one route wants.
 *
 * @param scales gives a symbol's latest scale, or null if it has none yet
 */
public record Selection(EventFilter filter, Set<EventKind> kinds, Function<String, @Nullable Scale> scales) {

    /** Each severity of a move is this many times rarer than the one below. */
    private static final double RARER = 5;

    /** The event as this route grades it, if it is wanted. A verdict is never wanted without its flash. */
    public Optional<Event> select(Event event) {
        if (!kinds.contains(event.kind())
                || (event.kind() == EventKind.FLASHES && !event.isFlash(FlashStatus.RAISED))) {
            return Optional.empty();
        }
        Scale scale = gradesFlashesAsMoves() ? scales.apply(event.symbol()) : null;
        Optional<Event> graded = scale != null && event.record() instanceof Flash flash
                ? asMove(event, flash, scale)
                : Optional.of(event);
        return graded.filter(filter::wants);
    }

    /** A digest has the day's moves and turns, even those that were too small for a message of their own. */
    public boolean isForDigest(Event event) {
        return (event.kind() == EventKind.MOVES || event.kind() == EventKind.TURNS)
                && filter.wantsSymbol(event.symbol());
    }

    private boolean gradesFlashesAsMoves() {
        return kinds.contains(EventKind.MOVES) && !kinds.contains(EventKind.BREAKS);
    }

    private Optional<Event> asMove(Event event, Flash flash, Scale scale) {
        double size = Math.abs(
                scale.getMeasure() == MoveMeasure.RATIO
                        ? Math.log(flash.getPrice() / flash.getBefore())
                        : flash.getPrice() - flash.getBefore());
        if (size < scale.getNotice() || !filter.isRareEnough(onceInDays(size, scale))) {
            return Optional.empty();
        }
        Severity lesser = size < scale.getWarning() ? Severity.NOTICE : Severity.WARNING;
        return Optional.of(event.with(size < scale.getCritical() ? lesser : Severity.CRITICAL));
    }

    // A scale gives the sizes of a WARNING and a CRITICAL. Rarity grows about as a power of size, so others are
    // interpolated.
    private static double onceInDays(double size, Scale scale) {
        double grades = Math.log(size / scale.getWarning()) / Math.log(scale.getCritical() / scale.getWarning());
        return scale.getEveryDays() * Math.pow(RARER, grades > -1 ? 1 + grades : 0);
    }
}
