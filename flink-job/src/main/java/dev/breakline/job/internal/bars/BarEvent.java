package dev.breakline.job.internal.bars;

import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Reject;
import java.util.List;
import java.util.Objects;

/** What goes from a symbol's bars to its models. It is one stream, since the order matters. */
public sealed interface BarEvent {
    /** The key. */
    String symbol();

    /** A bar that takes no more ticks. */
    record Closed(Bar bar) implements BarEvent {
        @Override
        public String symbol() {
            return bar.getSymbol();
        }
    }

    /** A tick that is in no bar. */
    record Rejected(Reject reject) implements BarEvent {
        @Override
        public String symbol() {
            return Objects.requireNonNullElse(reject.getSymbol(), "");
        }
    }

    /**
     * Two ticks in a row that may show a shock, for the detector to look at. A row that is a bar stands for both.
     *
     * @param barStart the bar of the second tick
     * @param knownAt the time of the second tick, or the end of the bar that a row fills
     * @param openBefore the earlier bars that have yet to close, as they stand, oldest first
     */
    record Excursion(
            String symbol,
            long barStart,
            long firstTime,
            double firstPrice,
            long knownAt,
            double price,
            List<Bar> openBefore)
            implements BarEvent {
        public double lower() {
            return Math.min(firstPrice, price);
        }

        public double higher() {
            return Math.max(firstPrice, price);
        }
    }
}
