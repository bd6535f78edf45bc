package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/** One member's beta to its market, and the usual size of its own moves. Moves are log returns. */
final class Exposure {
    /** Two years of daily bars. */
    private static final int MEMORY = 500;

    /** A new member's beta of 1 weighs as much as this many bars. */
    private static final int PRIOR_BARS = 10;

    /** In the averages, a move is clipped at this many times the usual size. */
    private static final double CLIP = 4;

    /**
     * A price that is unchanged in more than this share of bars has a coarse tick or few trades, and lags its market.
     */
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

    /** The log return to this close. If a price is zero or negative, it is the change over the larger price's size. */
    double moveTo(double next) {
        if (close > 0 && next > 0) {
            return Math.log(next) - Math.log(close);
        }
        double size = Math.max(Math.abs(close), Math.abs(next));
        return next == close ? 0 : next / size - close / size;
    }

    /** Returns the index's move since this member's last close that was not {@linkplain #isStale stale}. */
    double marketMoveTo(double marketLevel) {
        return marketLevel - level;
    }

    /**
     * Returns whether this close only repeats a price that seldom moves. The market's move is then carried over to the
     * member's next real change.
     */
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
