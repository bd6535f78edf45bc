package dev.breakline.analytics.breaks;

/**
 * The prices outside which a bar's close would be a jump worth reporting, if it stayed there.
 *
 * @param low negative infinity if no fall would be
 * @param high positive infinity if no rise would be
 * @param beforeFall the price that such a fall began at: the last close, or an earlier one if the shock is building
 * @param beforeRise the same for a rise
 */
public record ShockBounds(double low, double high, double beforeFall, double beforeRise) {}
