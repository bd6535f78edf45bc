package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Flash;
import dev.breakline.schemas.Severity;

/** Says what a flash or its verdict means. */
public final class FlashWords {
    private FlashWords() {}

    /** For example "AIG is down 2% from 100 to 98". The symbol is as it came: escape it where it is shown. */
    public static String sentence(Flash flash) {
        return flash.getSymbol() + " " + predicate(flash);
    }

    /** The sentence without its symbol. */
    public static String predicate(Flash flash) {
        String prices = Figures.fromTo(flash.getBefore(), flash.getPrice());
        String figures = Figures.change(flash.getBefore(), flash.getPrice()) + prices;
        return switch (flash.getStatus()) {
            case RAISED, OTHER -> "is " + way(flash) + " " + figures;
            case CONFIRMED -> "flashed " + way(flash) + ", and a break followed";
            case WITHDRAWN -> "flashed " + way(flash) + ", but no break followed";
        };
    }

    private static String way(Flash flash) {
        return switch (flash.getDirection()) {
            case UP -> "up";
            case DOWN -> "down";
            case OTHER -> "away";
        };
    }

    public static Severity severity(Flash flash) {
        return Severity.valueOf(flash.getSeverity().name());
    }
}
