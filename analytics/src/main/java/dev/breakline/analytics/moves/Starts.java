package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;
import dev.breakline.analytics.steps.internal.RisingHull;
import java.util.ArrayList;
import java.util.List;

/**
 * The closes from which the strongest rise, or the strongest fall, may start: the corners of the convex hull of the
 * series. No other start can be best for any divisor that is concave in the width.
 */
final class Starts {
    /** Noise leaves about log n corners, so this many are seldom all in use. */
    private static final int MOST_CORNERS = 20;

    private final int sign;
    private final RisingHull hull = new RisingHull(MOST_CORNERS, Integer.MAX_VALUE);
    private List<Point> corners = new ArrayList<>();

    Starts(int sign) {
        this.sign = sign;
    }

    /** Returns the corners, oldest first. */
    List<Point> corners() {
        return corners;
    }

    /** Takes the step from the last close to a new one, over which the series changed by so much. */
    void add(Point from, Point to, double change) {
        hull.add(sign * change, from.widthTo(to));
        corners.add(from);
        while (!corners.isEmpty() && corners.get(0).widthTo(to) > hull.span()) {
            corners.remove(0);
        }
        while (corners.size() > hull.edges()) {
            corners.remove(corners.size() - 1);
        }
    }

    /** Forgets the corners that lie more than so many widths back. */
    void forget(Point now, int widest, Measure measure) {
        if (!corners.isEmpty() && corners.get(0).widthTo(now) > widest) {
            corners.removeIf(corner -> corner.widthTo(now) > widest);
            rebuild(now, measure);
        }
    }

    /** Builds the hull again from its corners, by a measure that may be new. */
    void rebuild(Point now, Measure measure) {
        List<Point> path = new ArrayList<>(corners);
        path.add(now);
        corners.clear();
        hull.clear();
        for (int i = 1; i < path.size(); i++) {
            add(
                    path.get(i - 1),
                    path.get(i),
                    measure.change(path.get(i - 1).close(), path.get(i).close()));
        }
    }

    void persist(SnapshotFields fields) {
        fields.include(hull::save, hull::load);
        corners = fields.ofList(corners, Point.NONE, Point::persist);
    }
}
