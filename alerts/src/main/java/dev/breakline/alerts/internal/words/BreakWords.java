package dev.breakline.alerts.internal.words;

import dev.breakline.ingest.internal.common.Printable;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import java.util.Locale;

/** Says what a break means, so that a trader can read it at a glance. */
public final class BreakWords {
    /** A drift this many times smaller than the one beside it reads as no drift. */
    private static final double NEGLIGIBLE = 4;

    private BreakWords() {}

    /** For example "AIG jumped 1.2% from 49.18 to 49.77". The symbol is as it came: escape it where it is shown. */
    public static String sentence(Break found) {
        return found.getSymbol() + " " + predicate(found);
    }

    /** The sentence without its symbol, for a place that already names it. */
    public static String predicate(Break found) {
        double before = found.getBefore();
        double after = found.getAfter();
        return switch (found.getKind()) {
            case JUMP -> move(found) + " " + percentage(before, after) + Figures.fromTo(before, after);
            case SPIKE ->
                move(found) + " " + percentage(before, after) + Figures.fromTo(before, after) + " and came back";
            case LEVEL -> move(found) + ", " + Figures.fromTo(before, after);
            case DRIFT -> drift(before, after) + " a bar";
            case VOLATILITY ->
                unrest(found) + ": a typical move went from " + Figures.rough(before) + " to " + Figures.rough(after);
        };
    }

    /** What happened, with no figures: "dropped" or "calmed down". */
    public static String move(Break found) {
        boolean up = found.getDirection() == Direction.UP;
        return switch (found.getKind()) {
            case JUMP -> up ? "jumped" : "dropped";
            case SPIKE -> up ? "spiked up" : "spiked down";
            case LEVEL -> up ? "moved to a higher level" : "moved to a lower level";
            case DRIFT -> up ? "bent upwards" : "bent downwards";
            case VOLATILITY -> up ? "became more volatile" : "calmed down";
        };
    }

    /** The time, the severity and the sentence, as one line that is safe to print in a terminal. */
    public static String line(Break found) {
        return String.format(
                Locale.ROOT,
                "%s  %-8s  %s",
                Figures.time(found.getTime()),
                found.getSeverity(),
                Printable.of(sentence(found)));
    }

    // A series that doubles, halves or crosses zero is usually a spread or a rate, whose percentages mean nothing.
    private static String percentage(double before, double after) {
        double ratio = after / before;
        boolean meaningful = before > 0 && ratio > 0.5 && ratio < 2 && Math.abs(ratio - 1) >= 1e-6;
        return meaningful ? Figures.rough(100 * Math.abs(ratio - 1)) + "% " : "";
    }

    private static String drift(double before, double after) {
        boolean rising = after > 0;
        String change = ", from " + Figures.signed(before) + " to " + Figures.signed(after);
        if (Math.abs(after) * NEGLIGIBLE <= Math.abs(before)) {
            return "levelled off after " + (before > 0 ? "rising " : "falling ") + Figures.rough(Math.abs(before));
        }
        if (Math.abs(before) * NEGLIGIBLE <= Math.abs(after)) {
            return (rising ? "began to rise by " : "began to fall by ") + Figures.rough(Math.abs(after));
        }
        if (rising != (before > 0)) {
            return (rising ? "turned up" : "turned down") + change;
        }
        String pace = Math.abs(after) > Math.abs(before) ? "faster" : "more slowly";
        return (rising ? "is rising " : "is falling ") + pace + change;
    }

    private static String unrest(Break found) {
        double ratio = found.getAfter() / found.getBefore();
        return ratio >= 1.1 && ratio < 1000 ? "became " + Figures.rough(ratio) + " times as volatile" : move(found);
    }
}
