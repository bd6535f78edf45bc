package dev.breakline.ingest.internal.field;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The one-letter names of streaming feeds, whose sense depends on their case, their value and their neighbours. */
public final class LetterNames {
    private static final int TIER = 2;

    private LetterNames() {}

    /**
     * What a short name stands for, or null.
     *
     * @param inBar whether o, h, l and c stand beside it
     * @param isText whether its value is text rather than a number or time
     */
    public static @Nullable Meaning meaning(String name, boolean inBar, boolean isText) {
        if (isText) {
            int place = (inBar ? List.of("s", "S", "T") : List.of("s", "S")).indexOf(name);
            return place < 0 ? null : new Meaning(Role.SYMBOL, 1, place);
        }
        return inBar ? inBar(name) : inTick(name);
    }

    /** Whether a letter is the number of a trade, given which others stand beside it. */
    public static boolean isTradeId(String name, Predicate<String> beside) {
        boolean numbers = (name.equals("t") && beside.test("E")) || (name.equals("a") && beside.test("f"));
        return beside.test("p") && (name.equals("i") || (numbers && beside.test("T")));
    }

    // In a bar, p and q are ignored: they are a change of price and a turnover. T is the bar's end, so it ranks last.
    private static @Nullable Meaning inBar(String name) {
        return switch (name) {
            case "o" -> new Meaning(Role.OPEN, TIER, 0);
            case "h" -> new Meaning(Role.HIGH, TIER, 0);
            case "l" -> new Meaning(Role.LOW, TIER, 0);
            case "c" -> new Meaning(Role.CLOSE, TIER, 0);
            case "v" -> new Meaning(Role.SIZE, 1, 0);
            case "t", "s", "E", "T" -> new Meaning(Role.TIME, TIER, "tsET".indexOf(name));
            default -> null;
        };
    }

    // T and E outrank t, which beside them is the trade's id. Likewise s outranks q, which beside it is a sequence
    // number.
    private static @Nullable Meaning inTick(String name) {
        return switch (name) {
            case "p" -> new Meaning(Role.PRICE, TIER, 0);
            case "s", "q", "v" -> new Meaning(Role.SIZE, 1, "sqv".indexOf(name));
            case "T", "E", "t" -> new Meaning(Role.TIME, TIER, "TEt".indexOf(name));
            case "bp", "b" -> new Meaning(Role.BID, TIER, -name.length());
            case "ap", "a" -> new Meaning(Role.ASK, TIER, -name.length());
            default -> null;
        };
    }
}
