package dev.breakline.cli.internal.demo;

import dev.breakline.core.internal.common.Micros;
import dev.breakline.schemas.Tick;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Made-up stocks that move together. Shocks hit the whole sector and one stock by turns. The same seed gives the same
 * ticks.
 */
final class SimulatedSector {
    static final String MARKET = "SIM.TECH";
    static final List<String> SYMBOLS = Stream.of("APPS", "CLOUD", "DATA", "GAMES", "MAPS", "NETS", "PAY", "ROBOT")
            .map(name -> "SIM." + name)
            .toList();

    private static final int TICKS_PER_BAR = 3;
    private static final double COMMON_MOVE = 0.0005;
    private static final double OWN_MOVE = 0.0003;

    /** Two of each kind lie in the demo's history, and the next comes soon after its start. */
    private static final int FIRST_SHOCK = 200;

    private static final int SHOCK_EVERY = 70;

    private final Random random;
    private final long barMicros;
    private final double[] prices = new double[SYMBOLS.size()];
    private int bars;

    SimulatedSector(long seed, long barMicros) {
        random = new Random(~seed);
        this.barMicros = barMicros;
        for (int stock = 0; stock < prices.length; stock++) {
            prices[stock] = 80 + random.nextInt(300);
        }
    }

    /** Returns the ticks of the next bar, in time order. */
    List<Tick> nextBar(long start) {
        if (++bars >= FIRST_SHOCK && (bars - FIRST_SHOCK) % SHOCK_EVERY == 0) {
            shock((bars - FIRST_SHOCK) / SHOCK_EVERY);
        }
        List<Tick> ticks = new ArrayList<>();
        for (int step = 0; step < TICKS_PER_BAR; step++) {
            var time = Micros.toInstant(start + barMicros * step / TICKS_PER_BAR);
            double common = COMMON_MOVE * random.nextGaussian();
            for (int stock = 0; stock < prices.length; stock++) {
                move(stock, beta(stock) * common + OWN_MOVE * random.nextGaussian());
                double size = 1 + random.nextInt(500);
                double price = Math.rint(prices[stock] * 100) / 100;
                ticks.add(new Tick(SYMBOLS.get(stock), time, price, size, null, null, null));
            }
        }
        return ticks;
    }

    private void shock(int number) {
        // A fall, then a rise, keeps a long run's prices believable.
        double sign = number % 4 < 2 ? -1 : 1;
        if (number % 2 == 1) {
            move(random.nextInt(prices.length), sign * 0.03);
            return;
        }
        for (int stock = 0; stock < prices.length; stock++) {
            move(stock, sign * 0.015 * beta(stock));
        }
    }

    private static double beta(int stock) {
        return 0.86 + 0.04 * stock;
    }

    private void move(int stock, double logarithm) {
        prices[stock] *= StrictMath.exp(logarithm);
    }
}
