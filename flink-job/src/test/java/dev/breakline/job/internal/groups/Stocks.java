package dev.breakline.job.internal.groups;

import dev.breakline.core.internal.tick.Arrival.Tick;
import dev.breakline.job.internal.Ticks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Made-up closes of the stocks A, B, C and so on, which move by 0.1% together and by 0.05% apart. */
final class Stocks {
    static final int BARS = 320;

    private final double[][] closes;

    Stocks(int count) {
        var random = new Random(3);
        closes = new double[count][BARS];
        for (int bar = 0; bar < BARS; bar++) {
            double common = 0.001 * random.nextGaussian();
            for (double[] stock : closes) {
                stock[bar] = bar == 0 ? 100 : stock[bar - 1] * (1 + common + 0.0005 * random.nextGaussian());
            }
        }
    }

    static Instant minute(int bar) {
        return Instant.ofEpochSecond(60L * bar);
    }

    /** Multiplies these stocks' prices from a bar on. */
    Stocks move(String symbols, int from, double factor) {
        return move(symbols, from, BARS, factor);
    }

    Stocks move(String symbols, int from, int to, double factor) {
        symbols.chars().forEach(symbol -> {
            for (int bar = from; bar < to; bar++) {
                closes[symbol - 'A'][bar] *= factor;
            }
        });
        return this;
    }

    Stocks halt(char symbol, int from, int to) {
        Arrays.fill(closes[symbol - 'A'], from, to, Double.NaN);
        return this;
    }

    double close(char symbol, int bar) {
        return closes[symbol - 'A'][bar];
    }

    List<Tick> ticks() {
        return ticks(0, BARS);
    }

    /** Two ticks a bar, in time order. */
    List<Tick> ticks(int from, int to) {
        List<Tick> ticks = new ArrayList<>();
        for (int second = 60 * from + 10; second < 60 * to; second += 30) {
            for (int stock = 0; stock < closes.length; stock++) {
                if (!Double.isNaN(closes[stock][second / 60])) {
                    ticks.add(Ticks.at(Character.toString('A' + stock), second, closes[stock][second / 60]));
                }
            }
        }
        return ticks;
    }
}
