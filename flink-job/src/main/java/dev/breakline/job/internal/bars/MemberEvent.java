package dev.breakline.job.internal.bars;

import dev.breakline.analytics.internal.market.OwnMove;
import dev.breakline.core.internal.tick.Arrival.FeedWord.Standing;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Move;
import java.util.List;

/**
 * A message from a symbol to a market, group or pair that holds it, or from a market to the detector of one member's
 * own move.
 */
public sealed interface MemberEvent {
    String basket();

    String symbol();

    /** The member has ticks in this bar, which is therefore worth waiting for. */
    record Opened(String basket, String symbol, long start) implements MemberEvent {}

    /** The status of the member's exchange feed. */
    record Fed(String basket, String symbol, Standing standing) implements MemberEvent {}

    /**
     * A bar of the member.
     *
     * @param close as traded
     * @param shares what one of its first shares has become through declared splits
     */
    record Priced(String basket, String symbol, long start, long end, double close, double shares)
            implements MemberEvent {
        /** The close as if there had been no split. */
        public double adjusted() {
            return close * shares;
        }
    }

    /** A flash that has gone out, and whose verdict must come from the member's own move or from its market's. */
    record Flashed(String basket, Flash flash, long barStart) implements MemberEvent {
        @Override
        public String symbol() {
            return flash.getSymbol();
        }
    }

    /** A move of a market's member, which comes just before the bar that gave it. */
    record Moved(String basket, Move move) implements MemberEvent {
        @Override
        public String symbol() {
            return move.getSymbol();
        }
    }

    /**
     * A member's bar, with its change split into the market's part and its own.
     *
     * @param marketBreaks those that the market's bar raised
     * @param marketUndecided whether a move of the market awaits its verdict
     */
    record Decomposed(Priced bar, OwnMove move, List<Break> marketBreaks, boolean marketUndecided)
            implements MemberEvent {
        @Override
        public String basket() {
            return bar.basket();
        }

        @Override
        public String symbol() {
            return bar.symbol();
        }
    }
}
