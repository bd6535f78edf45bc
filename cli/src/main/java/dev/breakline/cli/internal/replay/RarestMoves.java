package dev.breakline.cli.internal.replay;

import dev.breakline.schemas.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The few rarest moves of a replay. A move that grew counts once, by its rarest record. */
final class RarestMoves {
    /** Rarity has a ceiling, and among the moves that reach it the larger matters more. */
    private static final Comparator<Move> RAREST_FIRST = Comparator.comparingDouble(Move::getOnceInDays)
            .thenComparingDouble(move -> Math.abs(move.getPrice() / move.getBefore() - 1))
            .thenComparing(Move::getId)
            .reversed();

    private final int most;
    private final List<Move> moves = new ArrayList<>();

    RarestMoves(int most) {
        this.most = most;
    }

    /** Takes a record, and returns the one that has no place now, if any. */
    @Nullable
    Move add(Move move) {
        moves.add(move);
        moves.sort(RAREST_FIRST);
        List<Move> sameMove =
                moves.stream().filter(kept -> kept.getId().equals(move.getId())).toList();
        Move dropped = sameMove.size() > 1 ? sameMove.get(1) : moves.size() > most ? moves.get(most) : null;
        moves.remove(dropped);
        return dropped;
    }

    List<Move> list() {
        return moves;
    }
}
