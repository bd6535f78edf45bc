package dev.breakline.analytics.changes;

import dev.breakline.analytics.internal.maths.LineFit;
import dev.breakline.analytics.internal.maths.Memory;
import dev.breakline.analytics.internal.maths.Robust;
import dev.breakline.analytics.internal.maths.Units;
import dev.breakline.analytics.internal.maths.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses regimes by a BIC: each parameter must lower the squared error by ln n times a variance.
 *
 * <p>With the noise's variance alone, every wiggle of a smooth series would be a change, so a share of the series' own
 * variance is added. The noise depends on the regimes, so it is first estimated from the changes between rows, and then
 * from the residuals until it stops rising.
 */
final class ChangeSearch {
    /** The weights of the two variances, chosen on simulated histories like those of the benchmark ChangeScores. */
    private static final double NOISE_WEIGHT = 1.5;

    private static final double SERIES_WEIGHT = 0.02;

    private final Units units;
    private final RegimeLines lines;
    private final double variance;
    private double price;
    private double noiseVariance;

    ChangeSearch(double[] values) {
        double[] cleaned = Spikes.removedFrom(values);
        units = Units.of(cleaned, cleaned.length);
        double[] scaled = units.scaled(cleaned, cleaned.length);
        lines = new RegimeLines(scaled);
        Regime level =
                new Regime(0, values.length, lines.through(0, values.length).meanValue(), 0);
        variance = Memory.variance(residuals(List.of(level)), units.resolution());
        double jitter = Robust.scale(Vectors.changes(scaled));
        noiseVariance = jitter * jitter / 2;
    }

    Changes run() {
        Partition partition = Partition.of(lines);
        int[] edges;
        do {
            price = fairPrice();
            edges = partition.best(price);
            noiseVariance = noiseVariance(regimes(edges));
        } while (fairPrice() > price);

        List<Change.Kind> kinds = new ArrayList<>();
        for (int i = 1; i < edges.length - 1; i++) {
            kinds.add(classify(edges, i));
        }
        return described(regimes(edges), kinds);
    }

    /** Corrects for degrees of freedom: one for each level and slope, and about two for each freely chosen cut. */
    private double noiseVariance(List<Regime> regimes) {
        long used = 3L * regimes.size()
                - 2
                + regimes.stream().filter(one -> one.slope() != 0).count();
        return Memory.longRunVariance(residuals(regimes), units.resolution())
                * lines.rows()
                / Math.max(1, lines.rows() - used);
    }

    private double fairPrice() {
        return Memory.parameterPrice(lines.rows()) * (NOISE_WEIGHT * noiseVariance + SERIES_WEIGHT * variance);
    }

    /**
     * Decides a change's kind. Near a bend, many cuts fit two separate lines about equally well, so the cut of a {@code
     * SLOPE} is moved to where joined lines fit best.
     */
    private Change.Kind classify(int[] edges, int i) {
        LineFit before = lines.through(edges[i - 1], edges[i]);
        LineFit after = lines.through(edges[i], edges[i + 1]);
        // Twice the usual penalty, since the cut was chosen where the lines differ most.
        double chance = 2 * Memory.parameterPrice(lines.rows()) * noiseVariance;
        if (!(sloped(before) || sloped(after)) || RegimeLines.turnWorth(before, after) <= chance) {
            return Change.Kind.STEP;
        }
        int bend = lines.bestCut(edges[i - 1], edges[i + 1], RegimeLines::joinedWorth);
        double joined = RegimeLines.joinedWorth(lines.through(edges[i - 1], bend), lines.through(bend, edges[i + 1]));
        if (RegimeLines.freeWorth(before, after) - joined > chance) {
            return Change.Kind.BOTH;
        }
        edges[i] = bend;
        return Change.Kind.SLOPE;
    }

    private boolean sloped(LineFit line) {
        return RegimeLines.slopeWorth(line) > price;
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
