package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Kind;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Says what a break means, so that a trader can read it at a glance. */
public final class BreakWords {
    /** A drift this many times smaller than the one beside it reads as no drift. */
    private static final double NEGLIGIBLE = 4;

    /** A price this many times nearer to a level than the step is long reads as that level. */
    private static final double SAME_PRICE = 10;

    private static final List<ChronoUnit> UNITS =
            List.of(ChronoUnit.WEEKS, ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);

    private BreakWords() {}

    /** The sentence after its symbol, such as "jumped 1.2% from 49.18 to 49.77". The bar's width is zero if unknown. */
    public static String predicate(Break found, Duration bar) {
        double before = found.getBefore();
        double after = found.getAfter();
        return switch (found.getKind()) {
            case JUMP -> move(found) + " " + Figures.change(before, after) + Figures.fromTo(before, after);
            case SPIKE ->
                move(found) + " " + Figures.change(before, after) + Figures.fromTo(before, after) + " and came back";
            case LEVEL -> move(found) + ", " + Figures.fromTo(before, after);
            case DRIFT -> drift(found) + " " + each(bar);
            case VOLATILITY ->
                unrest(found) + ": a typical move went from " + size(found, before) + " to " + size(found, after);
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

    /** For news of a step, where the price has got to if that is not where the step ended: ". It is now at 96.50". */
    public static String priceNow(Break found) {
        double step = Math.abs(found.getAfter() - found.getBefore());
        boolean stated = switch (found.getKind()) {
            case JUMP, LEVEL -> Math.abs(found.getPrice() - found.getAfter()) * SAME_PRICE <= step;
            case SPIKE -> Math.abs(found.getPrice() - found.getBefore()) * SAME_PRICE <= step;
            case DRIFT, VOLATILITY -> true;
        };
        return stated
                ? ""
                : ". It is now at "
                        + Figures.pair(found.getBefore(), found.getPrice()).get(1);
    }

    /** What a drift has come to, since it may be found long after it began at this price. */
    static String inAll(Break found, double began) {
        double price = found.getPrice();
        return "; it has %s %s since, to %s"
                .formatted(
                        price > began ? "gained" : "lost",
                        Figures.distance(began, price, true),
                        Figures.pair(began, price).get(1));
    }

    private static String drift(Break found) {
        double before = found.getBefore();
        double after = found.getAfter();
        boolean rising = after > 0;
        String change = ", from " + signed(found, before) + " to " + signed(found, after);
        if (Math.abs(after) * NEGLIGIBLE <= Math.abs(before)) {
            return "levelled off after " + (before > 0 ? "rising " : "falling ") + size(found, before);
        }
        if (Math.abs(before) * NEGLIGIBLE <= Math.abs(after)) {
            return (rising ? "began to rise by " : "began to fall by ") + size(found, after);
        }
        if (rising != (before > 0)) {
            return (rising ? "turned up" : "turned down") + change;
        }
        String pace = Math.abs(after) > Math.abs(before) ? "faster" : "more slowly";
        return (rising ? "is rising " : "is falling ") + pace + change;
    }

    /** "an hour" or "every 5 minutes"; "a bar" for a width that is unknown, or no whole number of seconds. */
    private static String each(Duration bar) {
        if (bar.toDays() >= 28 && bar.toDays() <= 31) {
            return "a month";
        }
        for (ChronoUnit unit : UNITS) {
            long count = bar.dividedBy(unit.getDuration());
            if (count > 0 && unit.getDuration().multipliedBy(count).equals(bar)) {
                return (count > 1 ? "every " : "") + Spans.count(count, unit);
            }
        }
        return "a bar";
    }

    private static String signed(Break found, double perBar) {
        return (perBar > 0 ? "+" : "-") + size(found, perBar);
    }

    /** A bar's move without its sign: in percent for a price, whose drift compounds, but not for a series near zero. */
    private static String size(Break found, double perBar) {
        double price = found.getPrice();
        if (Math.max(Math.abs(found.getBefore()), Math.abs(found.getAfter())) >= price) {
            return Figures.rough(Math.abs(perBar));
        }
        double share = found.getKind() == Kind.DRIFT ? Math.expm1(perBar / price) : perBar / price;
        return Figures.rough(100 * Math.abs(share)) + "%";
    }

    private static String unrest(Break found) {
        double ratio = found.getAfter() / found.getBefore();
        return ratio >= 1.1 && ratio < 1000 ? "became " + Figures.rough(ratio) + " times as volatile" : move(found);
    }
}
