package dev.breakline.cli.internal.demo;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Tick;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Made-up instruments with planted breaks, so that one can see what the job finds. The same seed gives the same ticks.
 */
public final class SimulatedMarket {
    private static final int TICKS_PER_BAR = 6;

    private final List<SimulatedInstrument> instruments = new ArrayList<>();
    private final Random random;
    private final long barMicros;
    private long barStart;

    public SimulatedMarket(long seed, long startMicros, long barMicros) {
        random = new Random(seed);
        this.barMicros = barMicros;
        barStart = startMicros - Math.floorMod(startMicros, barMicros);
        add("SIM.AIRLINE", 42, 0.0009, 2, false);
        add("SIM.BANK", 118, 0.0006, 2, false);
        add("SIM.CHIPS", 640, 0.0011, 2, false);
        add("SIM.COIN", 61_000, 0.0012, 1, false);
        add("SIM.GOLD", 2_350, 0.0003, 2, false);
        add("SIM.INDEX", 5_200, 0.0003, 2, false);
        add("SIM.OIL", 78, 0.0008, 3, false);
        add("SIM.RETAIL", 64, 0.0007, 3, false);
        add("SIM.FX", 1.085, 0.0001, 5, false);
        add("SIM.PEG", 1, 0.0001, 5, true);
    }

    /** The start of the next bar, in microseconds. */
    public long time() {
        return barStart;
    }

    /** Returns the next bar's ticks of every instrument, in time order. */
    public List<Tick> nextBar() {
        instruments.forEach(SimulatedInstrument::startBar);
        List<Tick> ticks = new ArrayList<>();
        for (int step = 0; step < TICKS_PER_BAR; step++) {
            var time = Micros.toInstant(barStart + barMicros * step / TICKS_PER_BAR);
            for (SimulatedInstrument instrument : instruments) {
                double size = 1 + random.nextInt(500);
                ticks.add(new Tick(
                        instrument.symbol(), time, instrument.nextPrice(TICKS_PER_BAR), size, null, null, null));
            }
        }
        barStart += barMicros;
        return ticks;
    }

    private void add(String symbol, double price, double volatility, int decimals, boolean pegged) {
        instruments.add(
                new SimulatedInstrument(symbol, price, volatility, decimals, pegged, new Random(random.nextLong())));
    }
}
