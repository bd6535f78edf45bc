package dev.breakline.analytics.breaks;

/**
 * A break to report. Times are starts of bars, in microseconds since the epoch.
 *
 * @param kind what changed
 * @param time the first changed bar
 * @param earliest the lower end of a 90% interval for {@code time}
 * @param latest the upper end of that interval
 * @param before in price units: the price (jump, spike), the mean (level), the average change per bar (drift) or the
 *     standard deviation of a bar's change (volatility) before the break. For a price, the last two are given at
 *     the price now, so that they compare as percentages do
 * @param after the same measure after the break; for a spike, the price at its extreme
 * @param score the base-10 logarithm of the bars between false alarms this strong
 * @param severity the score, graded against the false-alarm setting
 */
public record BreakEvent(
        BreakKind kind,
        long time,
        long earliest,
        long latest,
        double before,
        double after,
        double score,
        BreakSeverity severity) {}
