package dev.breakline.analytics.breaks;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;

/** A detector's readings over one series of closes. */
final class Tape {
    static final long MINUTE = 60_000_000L;

    /** So far above the noise that ratios and differences agree. */
    static final double START = 100_000;

    /** An event, and the bar that raised it. */
    record Alert(int bar, BreakEvent event) {}

    final List<Alert> alerts = new ArrayList<>();
    final List<Disturbance> disturbances = new ArrayList<>();
    final double[] scales;

    Tape(double[] closes) {
        this(new BreakSettings(), closes);
    }

    Tape(BreakSettings settings, double[] closes) {
        this(new BreakDetector(settings, MINUTE), bar -> bar * MINUTE, closes);
    }

    Tape(BreakDetector detector, IntToLongFunction time, double[] closes) {
        scales = new double[closes.length];
        for (int bar = 0; bar < closes.length; bar++) {
            Reading reading = detector.update(time.applyAsLong(bar), closes[bar]);
            for (BreakEvent event : reading.events()) {
                alerts.add(new Alert(bar, event));
            }
            disturbances.addAll(reading.disturbances());
            scales[bar] = detector.noiseScale();
        }
    }

    /** Returns the events raised by the bars from {@code first} up to, but not at, {@code end}. */
    List<BreakEvent> events(int first, int end) {
        return alerts.stream()
                .filter(alert -> alert.bar() >= first && alert.bar() < end)
                .map(Alert::event)
                .toList();
    }

    static double[] noise(long seed, int bars) {
        Random random = new Random(seed);
        return closes(bars, bar -> random.nextGaussian());
    }

    /** Returns a random walk from {@link #START} with steps of standard deviation 1. */
    static double[] walk(long seed, int bars) {
        double[] noise = noise(seed, bars);
        return sum(bars, bar -> noise[bar]);
    }

    /** Returns the closes that these changes make of the price {@link #START}. */
    static double[] sum(int bars, IntToDoubleFunction change) {
        double[] closes = new double[bars];
        double price = START;
        for (int bar = 0; bar < bars; bar++) {
            price += change.applyAsDouble(bar);
            closes[bar] = price;
        }
        return closes;
    }

    /** Returns a price from 100 whose logarithm changes by these returns. */
    static double[] compound(int bars, IntToDoubleFunction logReturn) {
        double[] levels = sum(bars, logReturn);
        return closes(bars, bar -> 100 * Math.exp(levels[bar] - START));
    }

    static double[] closes(int bars, IntToDoubleFunction close) {
        double[] closes = new double[bars];
        for (int bar = 0; bar < bars; bar++) {
            closes[bar] = close.applyAsDouble(bar);
        }
        return closes;
    }

    /** Adds {@code size} to the closes from {@code first} up to, but not at, {@code end}. */
    static double[] shift(double[] closes, int first, int end, double size) {
        return closes(closes.length, bar -> closes[bar] + (bar >= first && bar < end ? size : 0));
    }
}
