package dev.breakline.analytics.internal.market;

/**
 * A member's log return since its last bar, split into the market's part and its own.
 *
 * @param market the index's move in the same time
 * @param beta the member's beta before this bar
 * @param own what that beta does not explain
 * @param wildness how many times larger than usual all the members' own moves are: see {@link Dispersion}
 */
public record OwnMove(double market, double beta, double own, double wildness) {
    /** Of a member's first bar. */
    public static final OwnMove NONE = new OwnMove(0, 0, 0, 1);

    public double whole() {
        return beta * market + own;
    }
}
