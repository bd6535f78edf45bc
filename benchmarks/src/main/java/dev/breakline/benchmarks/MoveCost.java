package dev.breakline.benchmarks;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakSettings;
import dev.breakline.analytics.breaks.Reading;
import dev.breakline.analytics.moves.MoveDetector;
import dev.breakline.analytics.moves.MoveScale;
import dev.breakline.analytics.moves.MoveSettings;
import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Bar;
import java.lang.management.ManagementFactory;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The processor time that finding moves adds to a bar, and the size of its state. */
public final class MoveCost {
    private static final int ROUNDS = 10;

    private MoveCost() {}

    /** Takes FILE [SECONDS]. */
    public static void main(String[] args) {
        List<SymbolBars> symbols = SymbolBars.read("move-cost", args);
        int bars = symbols.stream().mapToInt(own -> own.bars().size()).sum();
        MoveScale[] newest = new MoveScale[1];
        long with = Long.MAX_VALUE;
        long without = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            without = Math.min(without, nanos(symbols, null));
            // The job asks for the scale at every bar.
            with = Math.min(
                    with, nanos(symbols, moves -> newest[0] = moves.scale().orElse(null)));
        }
        var sizes = new IntSummaryStatistics();
        nanos(symbols, moves -> sizes.accept(moves.save().length));
        System.out.printf(
                Locale.ROOT,
                "%.0f ns a bar, beside the break detector's %.0f; %.0f bytes of state on average and %d at most%n",
                (double) (with - without) / bars,
                (double) without / bars,
                sizes.getAverage(),
                sizes.getMax());
    }

    /** Runs the break detector, and the move detector too if there is something to do with it after each bar. */
    private static long nanos(List<SymbolBars> symbols, @Nullable Consumer<MoveDetector> afterBar) {
        long started = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (SymbolBars own : symbols) {
            var breaks = new BreakDetector(new BreakSettings(), own.seconds() * Micros.SECOND);
            var moves = new MoveDetector(new MoveSettings(), own.seconds() * Micros.SECOND);
            for (Bar bar : own.bars()) {
                long start = Micros.of(bar.getTime());
                Reading reading = breaks.update(start, bar.getClose());
                if (afterBar != null) {
                    moves.update(start, bar.getClose(), bar.getVolume(), breaks, reading);
                    afterBar.accept(moves);
                }
            }
        }
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - started;
    }
}
