package dev.breakline.ingest.internal.file;

import dev.breakline.core.internal.common.InputLimits;
import dev.breakline.core.internal.tick.Arrival.Tick;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells a -1 or 0 that means "no price" from a real price. It is a placeholder if the series has never been negative
 * and lies many of its usual moves above it.
 */
final class Placeholders {
    private static final int MOVES_AWAY = 10;
    private static final int MOVES_AVERAGED = 20;

    private final Map<String, Level> levels = new HashMap<>();

    private static final class Level {
        double price = Double.NaN;
        double move;
        int moves;
        boolean negative;
        boolean sized;

        void follow(Tick tick) {
            if (!Double.isNaN(price) && tick.price() != price) {
                moves = Math.min(moves + 1, MOVES_AVERAGED);
                move += (Math.abs(tick.price() - price) - move) / moves;
            }
            price = tick.price();
            negative |= price < 0;
            sized |= tick.size() > 0;
        }

        // Until the series has moved, {@code unknownMove} stands in for its usual move.
        boolean isFarAbove(double from, double mark, double unknownMove) {
            return !negative && from - mark > MOVES_AWAY * (moves > 0 ? move : unknownMove);
        }
    }

    /** Learns the levels from the first ticks of a file, so that those at its very start can be judged too. */
    void preview(List<Tick> ticks) {
        Map<String, Double> firsts = new HashMap<>();
        ticks.stream().filter(tick -> !isMark(tick.price())).forEach(tick -> {
            level(tick).follow(tick);
            firsts.putIfAbsent(tick.symbol(), tick.price());
        });
        levels.forEach((symbol, level) -> level.price = firsts.getOrDefault(symbol, level.price));
    }

    /** The tick, without its range if that is partly placeholders; null if its price is one. */
    @Nullable
    Tick mend(Tick tick) {
        Level level = level(tick);
        if (isMark(tick.price()) && isNone(tick, level)) {
            return null;
        }
        level.follow(tick);
        return tick.isBar() && lacksRange(tick, level)
                ? Tick.trade(
                        tick.symbol(),
                        tick.time(),
                        tick.price(),
                        tick.size(),
                        tick.source(),
                        tick.partition(),
                        tick.position())
                : tick;
    }

    // A trade at 0 counts as real, unless its size is 0 too in a series that has sizes. A bar's close of 0 counts as
    // real, unless its high and low are 0 too or its low is above it.
    private static boolean isNone(Tick tick, Level level) {
        if (!tick.isBar()) {
            boolean marked = tick.price() < 0 || (tick.size() == 0 && level.sized);
            return marked && level.isFarAbove(level.price, tick.price(), 1);
        }
        boolean flat = tick.high() == tick.price() && tick.low() == tick.price();
        if (Double.isNaN(level.price)) {
            return flat && tick.size() == 0;
        }
        return (flat || tick.low() > tick.price()) && level.isFarAbove(level.price, tick.price(), 0);
    }

    private static boolean lacksRange(Tick bar, Level level) {
        return (isMark(bar.high()) && bar.high() < bar.price())
                || (isMark(bar.open()) && bar.open() < bar.low())
                || (isMark(bar.low())
                        && (bar.low() > bar.price()
                                || level.isFarAbove(bar.price(), bar.low(), bar.high() - bar.price())));
    }

    private static boolean isMark(double value) {
        return value <= 0
                && (value == 0
                        || value == -1
                        || value == -99.99
                        || value == -999
                        || value == -9999
                        || value == -99_999);
    }

    private Level level(Tick tick) {
        if (levels.size() > InputLimits.SYMBOLS_FOLLOWED) {
            levels.clear();
        }
        return levels.computeIfAbsent(tick.symbol(), symbol -> new Level());
    }
}
