package dev.breakline.analytics.changes;

import dev.breakline.analytics.internal.maths.LineFit;
import dev.breakline.analytics.internal.maths.Memory;
import dev.breakline.analytics.internal.maths.Units;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses regimes by a BIC: each parameter must explain ln n variances.
 *
 * <p>Against the noise's variance every wiggle of a smooth series is a change; against the series' own, a large change
 * hides all the others. The variance used is their geometric mean, and never less than the noise's. The noise depends
 * on the regimes, so the price starts near zero and rises until the regimes that it buys agree with it.
 */
final class ChangeSearch {
    /** The price rises by the first factor a round, or by up to the second while it is that many times too low. */
    private static final double STEP = 1.15;

    private static final double STRIDE = 3;

    /** Noise below this share of the series' standard deviation is lost in the rounding of the sums. */
    private static final double LEAST_NOISE = 1e-5;

    private final Units units;
    private final Lines lines;
    private final double variance;
    private final double resolution;
    private final double logRows;
    private double price;
    private double noiseVariance;

    ChangeSearch(double[] values) {
        Units.requireFinite(values);
        double[] cleaned = Spikes.removedFrom(values);
        units = Units.of(cleaned, cleaned.length);
        lines = new Lines(units.scaled(cleaned, cleaned.length));
        logRows = Math.log(values.length);
        Regime level =
                new Regime(0, values.length, lines.through(0, values.length).meanValue(), 0);
        variance = Memory.variance(residuals(List.of(level)), units.resolution());
        resolution = Math.max(units.resolution(), LEAST_NOISE * Math.sqrt(variance));
        noiseVariance = resolution * resolution;
    }

    Changes run() {
        Partition partition = Partition.of(lines);
        int[] edges;
        price = fairPrice();
        do {
            price = Math.max(STEP * price, Math.min(STRIDE * price, fairPrice() / STRIDE));
            edges = partition.best(price);
            noiseVariance = noiseVariance(regimes(edges));
        } while (fairPrice() > price);

        List<Change.Kind> kinds = new ArrayList<>();
        for (int i = 1; i < edges.length - 1; i++) {
            kinds.add(classify(edges, i));
        }
        return described(regimes(edges), kinds);
    }

    /** Each parameter hides a row's worth of noise, and a freely chosen cut about two. */
    private double noiseVariance(List<Regime> regimes) {
        long used = 3L * regimes.size()
                - 2
                + regimes.stream().filter(one -> one.slope() != 0).count();
        return Memory.longRunVariance(residuals(regimes), resolution) * lines.rows() / Math.max(1, lines.rows() - used);
    }

    private double fairPrice() {
        return Math.max(
                logRows * Math.sqrt(noiseVariance * variance), Memory.parameterPrice(lines.rows()) * noiseVariance);
    }

    /**
     * Names a change. Two free lines fit about as well for many rows around a bend, so a bend's edge is moved to it.
     */
    private Change.Kind classify(int[] edges, int i) {
        LineFit before = lines.through(edges[i - 1], edges[i]);
        LineFit after = lines.through(edges[i], edges[i + 1]);
        // As for two parameters, since the cut was put where the lines differ most.
        double chance = 2 * Memory.parameterPrice(lines.rows()) * noiseVariance;
        if (!(sloped(before) || sloped(after)) || Lines.turnWorth(before, after) <= chance) {
            return Change.Kind.STEP;
        }
        int bend = lines.bestCut(edges[i - 1], edges[i + 1], Lines::joinedWorth);
        double joined = Lines.joinedWorth(lines.through(edges[i - 1], bend), lines.through(bend, edges[i + 1]));
        if (Lines.freeWorth(before, after) - joined > chance) {
            return Change.Kind.BOTH;
        }
        edges[i] = bend;
        return Change.Kind.SLOPE;
    }

    private boolean sloped(LineFit line) {
        return Lines.slopeWorth(line) > price;
    }

    private List<Regime> regimes(int[] edges) {
        List<Regime> regimes = new ArrayList<>();
        for (int i = 1; i < edges.length; i++) {
            int from = edges[i - 1];
            LineFit line = lines.through(from, edges[i]);
            double slope = sloped(line) ? line.slope() : 0;
            regimes.add(new Regime(from, edges[i], line.meanValue() + slope * (from - line.meanTime()), slope));
        }
        return regimes;
    }

    private double[] residuals(List<Regime> regimes) {
        double[] residuals = new Changes(regimes, List.of()).line();
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] = lines.value(row) - residuals[row];
        }
        return residuals;
    }

    private Changes described(List<Regime> scaled, List<Change.Kind> kinds) {
        List<Regime> regimes = scaled.stream()
                .map(one ->
                        new Regime(one.from(), one.to(), units.unscaled(one.startValue()), one.slope() * units.size()))
                .toList();
        List<Change> changes = new ArrayList<>();
        for (int i = 0; i < kinds.size(); i++) {
            Regime before = regimes.get(i);
            Regime after = regimes.get(i + 1);
            double between = after.from() - 0.5;
            double step = kinds.get(i) == Change.Kind.SLOPE ? 0 : after.valueAt(between) - before.valueAt(between);
            changes.add(new Change(after.from(), kinds.get(i), step, before.slope(), after.slope()));
        }
        return new Changes(regimes, changes);
    }
}
