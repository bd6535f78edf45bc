package dev.breakline.alerts.internal.words;

import dev.breakline.schemas.Attribution;
import dev.breakline.schemas.Move;
import dev.breakline.schemas.MoveMeasure;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Says how far a price has gone, in what time, and how rare that is. */
public final class MoveWords {

    /** Volume within this factor of the usual is usual. */
    private static final double UNUSUAL_VOLUME = 1.5;

    /** No symbol's history can vouch for a rarer figure. */
    private static final double RAREST_DAYS = 1_000;

    /** A share of a move that is as good as none of it. */
    private static final double NEGLIGIBLE = 0.15;

    private MoveWords() {}

    /** The name of one record of a move: its id, followed by the number of its update from the second on. */
    public static String key(Move move) {
        return move.getUpdate() == 0 ? move.getId() : move.getId() + "." + move.getUpdate();
    }

    /** "is up 21% in 9 hours, to 0.74". */
    private static String change(Move move, BarSpan bars) {
        Duration span = Duration.between(move.getTime(), move.getDetectedAt());
        return "is %s %s in %s, to %s"
                .formatted(
                        way(move),
                        Figures.distance(move.getBefore(), move.getPrice(), move.getMeasure() == MoveMeasure.RATIO),
                        Spans.rough(bars.isDaily() ? Spans.wholeDays(span) : span),
                        Figures.pair(move.getBefore(), move.getPrice()).get(1));
    }

    /** The whole news after the symbol. {@code part} is null for a symbol that is no market and in none. */
    static String predicate(Move move, @Nullable Attribution part, BarSpan bars) {
        String market = part == null ? "" : market(move, part);
        return change(move, bars) + volume(move) + market + ". A move this unusual comes " + rarity(move);
    }

    /** The same in few words. */
    static String brief(Move move, @Nullable Attribution part, BarSpan bars) {
        boolean member = part != null && !part.getMarket().equals(move.getSymbol());
        String market = part == null || !member ? "" : ", " + share(move, part) + " of it the market";
        return change(move, bars) + market + ": " + rarity(move);
    }

    private static String way(Move move) {
        return move.getPrice() > move.getBefore() ? "up" : "down";
    }

    /** "about once in 40 days". */
    private static String rarity(Move move) {
        double days = move.getOnceInDays();
        if (days >= RAREST_DAYS) {
            return "less than once in " + Figures.rough(RAREST_DAYS) + " days";
        }
        if (days >= 1.5) {
            return "about once in " + Figures.rough(Math.rint(days)) + " days";
        }
        long times = Math.round(1 / days);
        return "about " + (times <= 1 ? "once" : times == 2 ? "twice" : Figures.rough((double) times) + " times")
                + " a day";
    }

    /** How much of a member's move its market accounts for: 1 is all of it. A market's own move gives 1. */
    public static double marketShare(Move move, Attribution part) {
        Double market = part.getMarketChange();
        Double beta = part.getBeta();
        if (part.getMarket().equals(move.getSymbol())) {
            return 1;
        }
        if (market == null || beta == null || move.getBefore() <= 0 || move.getPrice() <= 0) {
            return 0;
        }
        return beta * Math.log1p(market) / Math.log(move.getPrice() / move.getBefore());
    }

    private static String volume(Move move) {
        Double ratio = move.getVolumeRatio();
        if (ratio == null) {
            return "";
        }
        if (ratio >= UNUSUAL_VOLUME) {
            return ", on " + Figures.rough(ratio) + " times its usual volume";
        }
        return ratio > 1 / UNUSUAL_VOLUME
                ? ", on its usual volume"
                : ", on " + Math.round(100 * ratio) + "% of its usual volume";
    }

    private static String market(Move move, Attribution part) {
        if (part.getMarket().equals(move.getSymbol())) {
            boolean up = move.getPrice() > move.getBefore();
            String way = up ? "rose" : "fell";
            return part.getMembers() == 0
                    ? ""
                    : "; %d of %d %s".formatted(up ? part.getRose() : part.getFell(), part.getMembers(), way);
        }
        Double change = part.getMarketChange();
        if (change == null) {
            return "";
        }
        String market = part.getMarket() + " is "
                + (Math.abs(change) < 5e-5
                        ? "flat"
                        : (change > 0 ? "up " : "down ") + Figures.distance(1, 1 + change, true));
        return "; " + market + ", which accounts for " + share(move, part) + " of it";
    }

    private static String share(Move move, Attribution part) {
        double share = marketShare(move, part);
        if (share < NEGLIGIBLE) {
            return share > NEGLIGIBLE / 5 ? "little" : "none";
        }
        return share > 1 - NEGLIGIBLE ? "all" : "about " + 10 * Math.round(10 * share) + "%";
    }
}
