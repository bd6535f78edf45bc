package dev.breakline.analytics.moves;

/**
 * How far a series usually moves, and how far it must move within one bar to give an event of each severity.
 *
 * @param isRatio whether the sizes are logarithms of ratios, and not differences
 * @param day the standard deviation of the change over a day on which the series trades
 * @param everyDays the time between events that the settings ask for, in such days
 */
public record MoveScale(
        boolean isRatio, double day, double notice, double warning, double critical, double everyDays) {}
