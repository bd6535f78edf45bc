package dev.breakline.benchmarks.speed;

import dev.breakline.ingest.internal.common.Micros;
import dev.breakline.ingest.internal.tick.Arrival.Tick;
import java.io.Serializable;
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

    TickTape(String prefix, int count) {
        symbols = new String[count];
        Arrays.setAll(symbols, i -> String.format(Locale.ROOT, "%s%05d", prefix, i));
        prices = new double[count];
        Arrays.fill(prices, 200);
    }

    int symbols() {
        return symbols.length;
    }

    /** A bar's change has the same spread however many ticks make it. */
    Tick next(int ticksPerBar) {
        prices[next] += 0.2 / Math.sqrt(ticksPerBar) * random.nextGaussian();
        Tick tick = Tick.trade(symbols[next], time, Math.rint(prices[next] * 100) / 100, 100, "tape", 0, 0);
        if (++next == symbols.length) {
            next = 0;
            time += BAR / ticksPerBar;
        }
        return tick;
    }
}
