package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Break;
import java.util.Comparator;

/** Which breaks matter most to a reader. */
public final class Ranking {

    public static final Comparator<Break> WEAKEST_FIRST =
            Comparator.comparingDouble(Ranking::weight).thenComparing(Break::getId, Comparator.reverseOrder());

    /** A break's size is added to its score with this tiny weight, so that it only settles ties. */
    private static final double TIE = 1e-9;

    private Ranking() {}

    /** Its score. Scores have a ceiling, and among the breaks that reach it the larger move matters more. */
    public static double weight(Break found) {
        double step = Math.abs(found.getAfter() - found.getBefore());
        return found.getScore() + (step == 0 ? 0 : TIE * step / (step + Math.abs(found.getPrice())));
    }
}
