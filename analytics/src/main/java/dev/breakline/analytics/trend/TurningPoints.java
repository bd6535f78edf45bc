package dev.breakline.analytics.trend;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.turns.TurnEvent;
import dev.breakline.analytics.turns.TurnKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds tops and bottoms, which alternate. A leg is a run of segments that slope the same way, and the trend has turned
 * once a leg in the other direction is long and strong enough. The turn is dated at the highest or lowest close, since
 * the join only lies near that.
 */
final class TurningPoints {
    /** The strength that a new leg's strongest segment needs. Weaker legs often vanish in a later redraw. */
    private static final double LEAST_STRENGTH = 0.25;

    /** A close, and the number of its bar in the stream. */
    private record Point(long bar, long time, double close) {
        static final Point NONE = new Point(-1, 0, Double.NaN);

        Point persist(SnapshotFields fields) {
            return new Point(fields.of(bar), fields.of(time), fields.of(close));
        }
    }

    private final UnsettledBars tail;

    /** The sign of the present leg, or 0 before the first. */
    private int direction;

    private Point legStart = Point.NONE;

    /** The furthest close of the leg among the bars that have settled. */
    private Point settledExtreme = Point.NONE;

    private long settledBars;

    TurningPoints(UnsettledBars tail) {
        this.tail = tail;
    }

    /** Remembers the extreme close up to this row, before those bars are dropped and its own close is overwritten. */
    void settle(int row) {
        settledExtreme = extreme(row);
        settledBars += row;
    }

    /** Looks at the segments just drawn, for a new leg of at least so many bars. */
    @Nullable
    TurnEvent find(List<TrendSegment> segments, int leastBars, boolean ratios) {
        TrendSegment newest = segments.get(segments.size() - 1);
        int sign = (int) Math.signum(newest.slope());
        TrendSegment first = newest;
        int bars = 0;
        double strength = 0;
        for (int j = segments.size() - 1; j >= 0 && sign * segments.get(j).slope() > 0; j--) {
            first = segments.get(j);
            bars += first.bars();
            strength = Math.max(strength, first.strength());
        }
        if (sign == direction || bars < leastBars || strength < LEAST_STRENGTH) {
            return null;
        }
        int lastRow = tail.size() - 1;
        long now = settledBars + lastRow;
        Point from = legStart;
        Point turn = direction == 0 ? new Point(now - bars, first.start(), first.startPrice()) : extreme(lastRow);
        if (turn.bar < 0 || sign * (tail.close(lastRow) - turn.close) <= 0) {
            return null;
        }
        direction = sign;
        legStart = turn;
        settledExtreme = Point.NONE;
        if (from.equals(Point.NONE)) {
            return null;
        }
        double before = slope(from.close, turn.close, turn.bar - from.bar, ratios, turn.close);
        double after = slope(first.startPrice(), newest.endPrice(), bars, ratios, turn.close);
        return new TurnEvent(TurnKind.TREND, turn.time, (int) (now - turn.bar), turn.close, before, after, Double.NaN);
    }

    /** Returns the furthest close of the present leg up to this row. Of equal closes it takes the last. */
    private Point extreme(int lastRow) {
        int best = -1;
        double furthest = settledExtreme.close;
        for (int row = (int) Math.max(1, legStart.bar + 1 - settledBars); row <= lastRow; row++) {
            if (Double.isNaN(furthest) || direction * (tail.close(row) - furthest) >= 0) {
                best = row;
                furthest = tail.close(row);
            }
        }
        return best < 0 ? settledExtreme : new Point(settledBars + best, tail.start(best), furthest);
    }

    private static double slope(double from, double to, long bars, boolean ratios, double atPrice) {
        return ratios && from > 0 && to > 0
                ? atPrice * Math.expm1((Math.log(to) - Math.log(from)) / bars)
                : to / bars - from / bars;
    }

    void persist(SnapshotFields fields) {
        direction = fields.of(direction);
        legStart = legStart.persist(fields);
        settledExtreme = settledExtreme.persist(fields);
        settledBars = fields.of(settledBars);
    }
}
