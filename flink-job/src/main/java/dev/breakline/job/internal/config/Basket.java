package dev.breakline.job.internal.config;

import dev.breakline.core.internal.common.SymbolPattern;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A group, market, spread or ratio: symbols whose bars of the same time are processed together.
 *
 * @param members symbols; those of a market may be patterns
 * @param weight that of a spread's second leg
 */
public record Basket(Purpose purpose, String name, List<String> members, double weight) implements Serializable {
    /** What is made of the bars; each is an option's name. */
    public enum Purpose {
        GROUP,
        MARKET,
        SPREAD,
        RATIO;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether its name is a symbol with bars of its own. */
    public boolean isSeries() {
        return purpose != Purpose.GROUP;
    }

    public boolean isMarket() {
        return purpose == Purpose.MARKET;
    }

    /** Whether a symbol that nobody has named may join it at any time. */
    public boolean isOpen() {
        return members.stream().anyMatch(this::isPattern);
    }

    boolean isPattern(String member) {
        return isMarket() && (member.contains("*") || member.contains("?"));
    }

    public boolean holds(String symbol) {
        return isMarket()
                ? members.stream().anyMatch(glob -> new SymbolPattern(glob).matches(symbol))
                : members.contains(symbol);
    }

    /**
     * Whether a reject's source is a basket's {@link #option}. Such a reject stands for a bar that could not be made,
     * as after a division by zero, and not for a tick.
     */
    public static boolean isOption(String source) {
        return source.equals("--" + Purpose.RATIO) || source.equals("--" + Purpose.SPREAD);
    }

    public String option() {
        return "--" + purpose;
    }

    /** For example "the market US". */
    @Override
    public String toString() {
        return "the " + purpose + " " + name;
    }
}
