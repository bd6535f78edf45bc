package dev.breakline.analytics.internal.market;

import dev.breakline.analytics.breaks.BreakEvent;
import org.jspecify.annotations.Nullable;

/**
 * A break in a member's own move, in the member's prices. In a jump or a spike, the event's {@code before} is where the
 * market alone would have taken the price.
 *
 * @param size in price units, as the settings' minimum size measures it
 * @param shock null for the slow kinds
 */
public record OwnBreak(
        BreakEvent event, double size, @Nullable Shock shock) {
    /** The close before an abrupt move, and the index's move in the same bars as the logarithm of a ratio. */
    public record Shock(double priceBefore, double market) {}
}
