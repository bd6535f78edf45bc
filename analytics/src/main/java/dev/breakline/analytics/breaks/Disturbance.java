package dev.breakline.analytics.breaks;

/**
 * A break as the other models of the series need to know it, whether or not it is reported.
 *
 * <p>A spike is known at most 9 bars after its start. One of more than two bars is first given as a jump.
 *
 * @param kind what changed
 * @param barsAgo the first changed bar, counted back from the bar just given, which is 0
 * @param length the bars that a spike lasted or a jump took; for the other kinds, the bars seen since the change
 * @param before as {@link BreakEvent#before()}
 * @param after as {@link BreakEvent#after()}
 */
public record Disturbance(BreakKind kind, int barsAgo, int length, double before, double after) {}
