package dev.breakline.benchmarks.speed;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.core.internal.tick.Arrival.Tick;
import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Seeded random walks on a penny grid, one tick of each symbol in turn, for bars of a minute. */
final class TickTape implements Serializable {
    static final long BAR = 60 * Micros.SECOND;
    static final int TICKS_PER_BAR = 100;
    /** Enough for the models to be warm and their windows full. */
    static final int BARS_OF_HISTORY = 600;

    private static final long serialVersionUID = 1L;

    private final String[] symbols;
    private final double[] prices;
    private final Random random = new Random(1);
    private long time = Micros.of(Instant.parse("2024-01-01T00:00:00Z"));
    private int next;
    private int told;

    TickTape(String prefix, int count) {
        symbols = new String[count];
        Arrays.setAll(symbols, i -> String.format(Locale.ROOT, "%s%05d", prefix, i));
        prices = new double[count];
        Arrays.fill(prices, 200);
    }

    int symbols() {
        return symbols.length;
    }

    Tick next(int ticksPerBar) {
        Tick tick = step(next, time, ticksPerBar);
        if (++next == symbols.length) {
            next = 0;
            time += BAR / ticksPerBar;
        }
        return tick;
    }

    /** The bars before the first of {@link #next}, of one tick each: all of one symbol's, then all of another's. */
    Tick nextOfHistory() {
        Tick tick = step(told / BARS_OF_HISTORY, time - (BARS_OF_HISTORY - told % BARS_OF_HISTORY) * BAR, 1);
        told++;
        return tick;
    }

    /** Writes the next ticks as CSV, and returns the file. */
    Path write(Path file, long ticks, int ticksPerBar) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("symbol,time,price,size\n");
            String spelled = "";
            for (long i = 0; i < ticks; i++) {
                spelled = next == 0 ? Micros.toInstant(time).toString() : spelled;
                Tick tick = next(ticksPerBar);
                out.write(tick.symbol() + "," + spelled + "," + tick.price() + ",100\n");
            }
        }
        return file;
    }

    /** A bar's change has the same spread however many ticks make it. */
    private Tick step(int symbol, long at, int ticksPerBar) {
        prices[symbol] += 0.2 / Math.sqrt(ticksPerBar) * random.nextGaussian();
        return Tick.trade(symbols[symbol], at, Math.rint(prices[symbol] * 100) / 100, 100, "tape", 0, 0);
    }
}
