package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * A close from which a move may start, with the running totals up to it. A move's width, bars and volume are the
 * differences between two points. The counts may overflow, which leaves their differences right.
 *
 * @param time the start of the bar that follows the close
 * @param position the widths of all bars so far, as {@link TradingTime} gives them
 */
record Point(long time, double close, int position, int bars, double volume, double usualVolume) {
    static final Point NONE = new Point(0, 0, 0, 0, 0, 0);

    int widthTo(Point later) {
        return later.position - position;
    }

    Point followedAt(long barStart) {
        return new Point(barStart, close, position, bars, volume, usualVolume);
    }

    Point persist(SnapshotFields fields) {
        return new Point(
                fields.of(time),
                fields.of(close),
                fields.of(position),
                fields.of(bars),
                fields.of(volume),
                fields.of(usualVolume));
    }
}
