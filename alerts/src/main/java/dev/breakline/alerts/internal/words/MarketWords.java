package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Kind;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Answers the first question about a break: is it the market, this symbol, or only a split? */
final class MarketWords {
    /** A member that moved this many times less than its market predicted is said to have barely moved. */
    private static final double NEGLIGIBLE = 4;

    private static final int[] USUAL_SPLITS = {2, 3, 4, 5, 6, 8, 10, 15, 20, 25, 30, 40, 50, 100};

    /** The price also moves on the day of a split, so a ratio need only be this near to 2, 3 and so on. */
    private static final double NEAR_A_SPLIT = 0.05;

    /** Real prices do fall by a third, so a 3-for-2 split must fit more closely. */
    private static final double NEAR_THREE_FOR_TWO = 0.02;

    /** A split multiplies the volume as it does the shares. This many times more than that means news. */
    private static final double VOLUME_OF_NEWS = 2.5;

    private MarketWords() {}

    /** {@code part} is null for a symbol that is no market and in none. */
    static String predicate(Break found, @Nullable Attribution part, Duration bar, double volumeSurge) {
        if (part == null) {
            return BreakWords.predicate(found, bar) + splitHint(found, volumeSurge);
        }
        Double from = part.getPriceBefore();
        Double market = part.getMarketChange();
        boolean isMarket = part.getMarket().equals(found.getSymbol());
        if (from == null || market == null) {
            return BreakWords.predicate(found, bar) + (isMarket ? "" : ", net of " + part.getMarket());
        }
        return isMarket
                ? broadMove(found, part)
                : ownMove(found, from, part.getMarket(), market) + splitHint(found, volumeSurge);
    }

    private static String broadMove(Break found, Attribution part) {
        boolean up = found.getAfter() > found.getBefore();
        String way = up ? "rose" : "fell";
        return "%s %s%s; %d of %d %s"
                .formatted(
                        way,
                        size(found.getBefore(), found.getAfter()),
                        cameBack(found),
                        up ? part.getRose() : part.getFell(),
                        part.getMembers(),
                        way);
    }

    /** For a member, the break's {@code before} is the price that the market's move would have led to. */
    private static String ownMove(Break found, double from, String market, double marketChange) {
        double due = found.getBefore();
        double to = found.getAfter();
        String beside = " while " + market + " "
                + (Math.abs(marketChange) < 5e-5 ? "was flat" : moved("rose", 1, 1 + marketChange));
        String prices = " (" + found.getSymbol() + " went " + Figures.fromTo(from, to) + ")";
        boolean still = Math.abs(to - from) * NEGLIGIBLE < Math.abs(due - from);
        if (!still && (to > from) == (to > due)) {
            String way = found.getKind() == Kind.SPIKE
                    ? BreakWords.move(found) + " " + size(from, to)
                    : moved("jumped", from, to);
            return way + cameBack(found) + beside + prices;
        }
        String lagged = still ? "barely moved" : (to > from ? "rose" : "dropped") + " only " + size(from, to);
        String usually = "; it would usually have " + (due > from ? "risen " : "dropped ") + size(from, due);
        return lagged + beside + usually + (found.getKind() == Kind.SPIKE ? ", and the gap has closed" : "");
    }

    private static String moved(String upwards, double from, double to) {
        return (to > from ? upwards : "dropped") + " " + size(from, to);
    }

    /** In percent where that means something. */
    private static String size(double from, double to) {
        String change = Figures.change(from, to).strip();
        return change.isEmpty() ? "by " + Figures.rough(Math.abs(to - from)) : change;
    }

    private static String cameBack(Break found) {
        return found.getKind() == Kind.SPIKE ? " and came back" : "";
    }

    private static String splitHint(Break found, double volumeSurge) {
        boolean prices = found.getBefore() > 0 && found.getAfter() > 0;
        double shares = found.getBefore() / found.getAfter();
        boolean isNews = volumeSurge > VOLUME_OF_NEWS * shares;
        String split = found.getKind() == Kind.JUMP && prices && !isNews ? splitOf(shares) : null;
        return split == null ? "" : "; if this is a split (" + split + "), declare it with --splits";
    }

    private static @Nullable String splitOf(double ratio) {
        for (int shares : USUAL_SPLITS) {
            if (Math.abs(ratio / shares - 1) < NEAR_A_SPLIT) {
                return shares + "-for-1";
            }
            if (Math.abs(ratio * shares - 1) < NEAR_A_SPLIT) {
                return "1-for-" + shares;
            }
        }
        return Math.abs(ratio / 1.5 - 1) < NEAR_THREE_FOR_TWO ? "3-for-2" : null;
    }
}
