package dev.breakline.analytics.moves;

import dev.breakline.analytics.internal.snapshot.SnapshotFields;

/**
 * Counts the time in which a market trades, and learns how much of it makes a day.
 *
 * <p>Time is counted in widths. A bar is one width, and the closure before it adds a share of the bars that it would
 * have held, so that the gap over a night is not judged as one bar's change.
 */
final class TradingTime {
    static final long DAY = 86_400_000_000L;

    /** The default time between events is the longer of these. It is the model's unit of time, called a period. */
    private static final double PERIOD_DAYS = 2;

    private static final double PERIOD_BARS = 50;

    /** What is learnt of a series fades over so many periods: a month of minute bars, or three years of daily ones. */
    static final double MEMORY = 15;

    /** With this, a US stock's night counts as 42 minutes, and a currency's weekend as two hours. */
    private static final double CLOSED_SHARE = 0.04;

    /** Widths are added up as ints, which this leaves room for. */
    static final int MOST_WIDTHS = 1 << 28;

    private final long barMicros;
    private boolean started;
    private long lastStart;
    private long elapsed;
    private double widths;
    private double days;

    TradingTime(long barMicros) {
        this.barMicros = barMicros;
        widths = 1;
        days = (double) barMicros / DAY;
    }

    /** Takes the next bar, and returns its width. */
    int add(long barStart) {
        long closed = started ? Math.max(0, barStart - lastStart - barMicros) : 0;
        started = true;
        lastStart = barStart;
        int width = 1 + (int) Math.min(CLOSED_SHARE * closed / barMicros, MOST_WIDTHS);
        // Without its whole days, a weekend is a night.
        long step = barMicros + (barMicros >= DAY ? 0 : closed % DAY);
        double kept = Math.max(0, 1 - width / (MEMORY * period()));
        elapsed += step;
        widths = kept * widths + width;
        days = kept * days + (double) step / DAY;
        return width;
    }

    /** Returns the microseconds up to the newest bar's end, without the days on which the market stayed closed. */
    long elapsed() {
        return elapsed;
    }

    /** Returns the widths in a period. */
    double period() {
        return Math.max(PERIOD_DAYS * widths / days, PERIOD_BARS);
    }

    double periodDays() {
        return Math.max(PERIOD_DAYS, PERIOD_BARS * days / widths);
    }

    void persist(SnapshotFields fields) {
        started = fields.of(started);
        lastStart = fields.of(lastStart);
        elapsed = fields.of(elapsed);
        widths = fields.of(widths);
        days = fields.of(days);
    }
}
