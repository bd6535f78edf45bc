package dev.breakline.analytics.internal.market;

/** Of the members that have a bar and an earlier one, how many closed higher and how many lower. */
public record Breadth(int members, int rose, int fell) {
    public static final Breadth NONE = new Breadth(0, 0, 0);

    Breadth with(double move) {
        return new Breadth(members + 1, rose + (move > 0 ? 1 : 0), fell + (move < 0 ? 1 : 0));
    }
}
