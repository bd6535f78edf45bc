package dev.breakline.analytics.internal.market;

/**
 * A member's move since its last bar, taken apart. Moves are logarithms of ratios.
 *
 * @param market the index's move in the same time
 * @param beta the member's beta before this bar
 * @param own what that beta does not explain
 * @param wildness how many times further than usual the members are straying from their market
 */
public record OwnMove(double market, double beta, double own, double wildness) {
    /** Of a member's first bar. */
    public static final OwnMove NONE = new OwnMove(0, 0, 0, 1);

    public double whole() {
        return beta * market + own;
    }
}
