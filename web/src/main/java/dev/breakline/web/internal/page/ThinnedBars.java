package dev.breakline.web.internal.page;

import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeSet;

/** A symbol's bars, merged where there are too many, but never around a chosen moment or at the end. */
public final class ThinnedBars {
    /** How many bars stay single on each side of a close-up. */
    public static final int MARGIN = 60;

    private final BarSeries points;
    private final Queue<Long> comingCloseUps = new PriorityQueue<>();
    private final TreeSet<Long> closeUpBars = new TreeSet<>();
    private long count;

    public ThinnedBars(BarSeries points) {
        this.points = points;
    }

    /** Asks for every bar around a time. Call it before that bar is added. */
    public void closeUpAt(long millis) {
        comingCloseUps.add(millis);
    }

    public void add(long millis, double open, double high, double low, double close) {
        while (!comingCloseUps.isEmpty() && comingCloseUps.element() <= millis) {
            comingCloseUps.remove();
            closeUpBars.add(count);
        }
        points.add(millis, open, high, low, close);
        count++;
    }

    /** Leaves at most {@code target} points besides the close-ups. */
    public void thinTo(int target) {
        if (count > target) {
            // A power of two, so that the points merged earlier fit whole into the wider ones.
            int shift = Long.SIZE - Long.numberOfLeadingZeros((count - 1) / target);
            points.merge((previous, point) ->
                    previous >> shift == point >> shift && !staysSingle(previous) && !staysSingle(point));
        }
    }

    public BarSeries points() {
        return points;
    }

    public boolean isThinned() {
        return points.size() < count;
    }

    private boolean staysSingle(long bar) {
        Long closeUp = closeUpBars.ceiling(bar - MARGIN);
        return bar >= count - MARGIN || (closeUp != null && closeUp <= bar + MARGIN);
    }
}
