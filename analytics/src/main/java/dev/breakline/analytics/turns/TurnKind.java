package dev.breakline.analytics.turns;

/** What changed at a turn. */
public enum TurnKind {
    /** The trend has passed a top or a bottom. */
    TREND,
    /** The series has ceased or begun to revert to a mean. */
    REVERSION
}
