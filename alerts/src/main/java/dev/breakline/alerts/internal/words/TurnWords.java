package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import dev.breakline.schemas.TurnMeasure;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Says what has changed in how a series behaves, and claims nothing about what comes next. */
public final class TurnWords {

    private TurnWords() {}

    /** What happened, with no figures: "turned down" or "stopped reverting". */
    public static String change(Turn turn) {
        boolean up = isUp(turn);
        return switch (turn.getKind()) {
            case TREND -> up ? "turned up" : "turned down";
            case REVERSION -> up ? "begun to revert" : "stopped reverting";
            case OTHER -> "changed";
        };
    }

    public static boolean isUp(Turn turn) {
        return turn.getAfter() > turn.getBefore();
    }

    /** The sentence after its symbol. {@code when} is the turn's time, as in "on 2025-01-06". */
    static String predicate(Turn turn, String when) {
        return "has " + change(turn) + (turn.getKind() == TurnKind.REVERSION ? reversion(turn) : trend(turn, when));
    }

    private static String trend(Turn turn, String when) {
        List<String> prices = Figures.pair(turn.getTurnPrice(), turn.getPrice());
        return ": its %s was %s %s, and it is now %s %s, at %s"
                .formatted(
                        isUp(turn) ? "bottom" : "top",
                        prices.get(0),
                        when,
                        Figures.distance(turn.getTurnPrice(), turn.getPrice(), turn.getMeasure() == TurnMeasure.RATIO),
                        turn.getPrice() > turn.getTurnPrice() ? "higher" : "lower",
                        prices.get(1));
    }

    private static String reversion(Turn turn) {
        List<String> levels =
                Figures.pair(Objects.requireNonNullElse(turn.getMean(), turn.getTurnPrice()), turn.getPrice());
        double share = Math.min(0.5, Math.max(turn.getBefore(), turn.getAfter()));
        double halfLife = turn.getBarSeconds() * Math.log(0.5) / Math.log1p(-share);
        String pace = share > 0
                ? (isUp(turn) ? ", and closes" : ", and used to close") + " half such a gap in "
                        + Spans.rough(Duration.ofSeconds(Math.round(halfLife)))
                : "";
        return " to a mean of " + levels.get(0) + ": it is at " + levels.get(1) + pace;
    }
}
