package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Break;
import java.util.Comparator;

/** Which breaks matter most to a reader. */
public final class Ranking {
    /** Scores have a ceiling, and among the breaks that reach it the larger move matters more. */
    public static final Comparator<Break> WEAKEST_FIRST = Comparator.comparingDouble(Break::getScore)
            .thenComparingDouble(found -> Math.abs((found.getAfter() - found.getBefore()) / found.getPrice()))
            .thenComparing(Break::getId, Comparator.reverseOrder());

    private Ranking() {}
}
