package dev.breakline.web.internal.page;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.Segment;
import org.jspecify.annotations.Nullable;

/**
 * A symbol in a list of symbols.
 *
 * @param price the last close
 * @param closes a few closes, evenly spread, for a sparkline
 * @param lastCloses the latest few, which show how the price is quoted
 * @param move as {@link SymbolSeries#move}
 * @param members for a market, the most that it has had; otherwise 0
 * @param market the one that it is a member of
 * @param unusual as {@link SymbolSeries#unusual}
 */
public record WatchlistRow(
        String symbol,
        @Nullable Double price,
        double[] closes,
        @Nullable Segment trend,
        @Nullable Break latestBreak,
        boolean warmingUp,
        boolean stale,
        double[] lastCloses,
        double move,
        int members,
        @Nullable String market,
        @Nullable Move latestMove,
        double unusual) {}
