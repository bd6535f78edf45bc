package dev.breakline.benchmarks;

import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.schemas.Bar;
import dev.breakline.schemas.Break;
import dev.breakline.schemas.Direction;
import dev.breakline.schemas.Kind;
import dev.breakline.schemas.Turn;
import dev.breakline.schemas.TurnKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecord;

/** Usage: FILE [SECONDS]. How many of the large turns and the storms that hindsight shows are told, and how soon. */
public final class TurnsAndStorms {
    /** A large leg moves by so many standard deviations of a bar, and lasts so many bars. */
    private static final double LEG_DEVIATIONS = 12;

    private static final int LEG_BARS = 20;

    /** In a storm the median move of so many bars is so many times that of the year before. */
    private static final int STORM_BARS = 40;

    private static final double STORM_FACTOR = 2.5;
    private static final int YEAR = 250;

    /** For each large leg, the share of it that had gone when its turn was told; infinite if it never was. */
    private final List<Double> gone = new ArrayList<>();

    private int bars;
    private int trendTurns;
    private int reversionTurns;
    private int changesOfVolatility;
    private int storms;
    private int stormsTold;

    private TurnsAndStorms() {}

    public static void main(String[] args) {
        var figures = new TurnsAndStorms();
        SymbolBars.read("turns-and-storms", args).forEach(figures::add);
        System.out.println(figures);
    }

    private void add(SymbolBars symbol) {
        var tops = new BitSet();
        var bottoms = new BitSet();
        var rises = new BitSet();
        symbol.run(
                SpecificRecord.class,
                (result, bar) -> {
                    if (result instanceof Turn turn && turn.getKind() == TurnKind.TREND) {
                        (turn.getAfter() > 0 ? bottoms : tops).set(bar);
                    } else if (result instanceof Turn) {
                        reversionTurns++;
                    } else if (result instanceof Break found && found.getKind() == Kind.VOLATILITY) {
                        changesOfVolatility++;
                        rises.set(bar, found.getDirection() == Direction.UP);
                    }
                },
                "--model=none");
        double[] closes = symbol.bars().stream().mapToDouble(Bar::getClose).toArray();
        bars += closes.length;
        trendTurns += tops.cardinality() + bottoms.cardinality();
        addLegs(closes, tops, bottoms);
        addStorms(Landmarks.sizes(closes), rises);
    }

    /** Draws a zigzag, and judges each long leg that follows a long leg. */
    private void addLegs(double[] closes, BitSet tops, BitSet bottoms) {
        double[] logs = Arrays.stream(closes).map(Math::log).toArray();
        double variance = Arrays.stream(Landmarks.sizes(closes))
                .map(size -> size * size)
                .average()
                .orElse(0);
        int before = -1;
        int start = -1;
        int end = 0;
        int sign = 1;
        for (int bar = 0; bar < logs.length; bar++) {
            double beyond = sign * (logs[bar] - logs[end]);
            if (beyond < -LEG_DEVIATIONS * Math.sqrt(variance)) {
                if (before >= 0 && Math.min(start - before, end - start) >= LEG_BARS) {
                    int told = (sign > 0 ? bottoms : tops).nextSetBit(start + 1);
                    gone.add(
                            told < 0 || told > end
                                    ? Double.POSITIVE_INFINITY
                                    : (logs[told] - logs[start]) / (logs[end] - logs[start]));
                }
                before = start;
                start = end;
                end = bar;
                sign = -sign;
            } else if (beyond > 0) {
                end = bar;
            }
        }
    }

    private void addStorms(double[] sizes, BitSet rises) {
        int bar = YEAR;
        while (bar + 2 * STORM_BARS < sizes.length) {
            double usual = Robust.median(sizes, bar - YEAR, bar);
            boolean storm = usual > 0 && Robust.median(sizes, bar, bar + STORM_BARS) >= STORM_FACTOR * usual;
            if (storm) {
                storms++;
                stormsTold +=
                        rises.get(bar - STORM_BARS, bar + STORM_BARS * 3 / 2).isEmpty() ? 0 : 1;
            }
            bar += storm ? YEAR : 5;
        }
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "Per 10,000 bars: %.0f turns of trend, %.1f of reversion, %.1f changes of volatility.%n"
                        + "Large turns told: %d of %d, with a median of %.0f%% of the leg gone. Storms told: %d of %d.",
                1e4 * trendTurns / bars,
                1e4 * reversionTurns / bars,
                1e4 * changesOfVolatility / bars,
                gone.stream().filter(Double::isFinite).count(),
                gone.size(),
                100
                        * Robust.median(
                                gone.stream().mapToDouble(Double::doubleValue).toArray()),
                stormsTold,
                storms);
    }
}
