package dev.breakline.analytics.moves;

import dev.breakline.analytics.breaks.BreakDetector;
import dev.breakline.analytics.breaks.BreakSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** A series under both detectors, and the moves that it has given. */
final class Watched {
    static final long MINUTE = 60_000_000L;
    static final int DAY = 1_440;

    /** An event and the number of the bar that gave it. */
    record Told(int bar, MoveEvent event) {
        double size() {
            return Math.log(event.price() / event.before());
        }
    }

    final List<Told> told = new ArrayList<>();
    final BreakDetector breaks;
    MoveDetector moves;
    long time;
    int bars;
    private final long barMicros;

    Watched(MoveSettings settings, long barMicros) {
        this.barMicros = barMicros;
        breaks = new BreakDetector(new BreakSettings(), barMicros);
        moves = new MoveDetector(settings, barMicros);
    }

    static Watched minutes(double[] closes) {
        return new Watched(new MoveSettings(), MINUTE).addAll(closes);
    }

    /** A walk from 100 with a standard deviation of 3% a day of minutes, with a shape added to its logarithm. */
    static double[] walk(long seed, int bars, IntToDoubleFunction shape) {
        var random = new Random(seed);
        double[] closes = new double[bars];
        double level = 0;
        for (int bar = 0; bar < bars; bar++) {
            level += 0.0008 * random.nextGaussian();
            closes[bar] = 100 * Math.exp(level + shape.applyAsDouble(bar));
        }
        return closes;
    }

    /** Rises evenly from 0 at one bar to 1 so many bars later. */
    static double ramp(int bar, int from, int length) {
        return Math.min(Math.max(bar - from, 0), length) / (double) length;
    }

    Watched addAll(double[] closes) {
        for (double close : closes) {
            add(close, 0);
        }
        return this;
    }

    void add(double close, double volume) {
        moves.update(time, close, volume, breaks, breaks.update(time, close))
                .ifPresent(event -> told.add(new Told(bars, event)));
        time += barMicros;
        bars++;
    }

    List<Told> from(int bar) {
        return told.stream().filter(each -> each.bar >= bar).toList();
    }
}
