package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** How one member follows its market, and how far it usually strays. Moves are logarithms of ratios. */
final class Exposure {
    /** Two years of daily bars. */
    private static final int MEMORY = 500;

    /** A new member's beta of 1 weighs as much as this many bars. */
    private static final int PRIOR_BARS = 10;

    /** A move of more than this many times the usual size teaches no more than one of that size. */
    private static final double CLIP = 4;

    /** A price that stands still more often than this is on a coarse grid or stale, and follows its market late. */
    private static final double OFTEN_STILL = 0.2;

    private long time = Long.MIN_VALUE;
    private double close = Double.NaN;
    private double level;
    private int bars;
    private double covariance;
    private double variance;
    private double scale;
    private double stillShare;

    long time() {
        return time;
    }

    boolean hasPast() {
        return !Double.isNaN(close);
    }

    double beta() {
        return variance > 0 ? (bars * covariance / variance + PRIOR_BARS) / (bars + PRIOR_BARS) : 1;
    }

    /** Returns the mean size of its own moves. */
    double scale() {
        return scale;
    }

    /** No ratio leads to zero or beyond, so such a move counts by its share of the price. */
    double moveTo(double next) {
        if (close > 0 && next > 0) {
            return Math.log(next) - Math.log(close);
        }
        double size = Math.max(Math.abs(close), Math.abs(next));
        return next == close ? 0 : next / size - close / size;
    }

    /** Returns the index's move since this member's last news. */
    double marketMoveTo(double marketLevel) {
        return marketLevel - level;
    }

    /** Returns whether this close tells nothing, so that the market's move is held against the next that does. */
    boolean isStale(double next) {
        return next == close && stillShare > OFTEN_STILL;
    }

    double ownMove(double next, double marketLevel) {
        return isStale(next) ? 0 : moveTo(next) - beta() * marketMoveTo(marketLevel);
    }

    /** Learns from a bar in which the members' own moves were of the {@code typical} size. */
    void learn(double next, double marketLevel, double typical) {
        double market = marketMoveTo(marketLevel);
        double usual = Math.max(scale, typical);
        double own = ownMove(next, marketLevel);
        own = usual > 0 ? Robust.clip(own, CLIP * usual) : own;
        double shrink = variance > 0 ? Math.min(1, CLIP * CLIP * variance / (market * market)) : 1;
        double explained = beta() * market;
        boolean stale = isStale(next);
        bars = Math.min(bars + 1, MEMORY);
        scale += (Math.abs(own) - scale) / bars;
        stillShare += ((next == close ? 1 : 0) - stillShare) / bars;
        if (!stale) {
            covariance += (shrink * market * (explained + own) - covariance) / bars;
            variance += (shrink * market * market - variance) / bars;
        }
    }

    void moveOn(long barTime, double next, double marketLevel) {
        level = isStale(next) ? level : marketLevel;
        time = Math.max(time, barTime);
        close = next;
    }

    void persist(SnapshotFields fields) {
        time = fields.of(time);
        close = fields.of(close);
        level = fields.of(level);
        bars = fields.of(bars);
        covariance = fields.of(covariance);
        variance = fields.of(variance);
        scale = fields.of(scale);
        stillShare = fields.of(stillShare);
    }
}
